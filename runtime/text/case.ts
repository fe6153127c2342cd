/**
 * Case conversion. Strings get Unicode's full mappings, which may change their length, and
 * characters its simple ones. JavaScript has only full upper and lower case, so the rest is derived
 * from those.
 */
import { isLowerCase, isUpperCase } from './chars.js';
import { forEachPiece } from './pieces.js';
import { textOfCode } from './string.js';

const dottedCapitalI = 0x130;
const dotlessSmallI = 0x131;

function onlyCode(text: string): number | undefined {
  const code = text.codePointAt(0)!;
  return text.length === (code > 0xffff ? 2 : 1) ? code : undefined;
}

export function upcaseCode(code: number): number {
  if (code < 128) return isLowerCase(code) ? code - 32 : code;
  return onlyCode(textOfCode(code).toUpperCase()) ?? titleCaseOfGreek(code) ?? code;
}

/** Letters with an iota subscript become two in full upper case, but have one title-case letter. */
function titleCaseOfGreek(code: number): number | undefined {
  return [code + 8, code + 9].find((title) => downcaseCode(title) === code);
}

export function downcaseCode(code: number): number {
  if (code < 128) return isUpperCase(code) ? code + 32 : code;
  return textOfCode(code).toLowerCase().codePointAt(0)!;
}

export function foldcaseCode(code: number): number {
  if (code < 128) return downcaseCode(code);
  if (code === dottedCapitalI) return code;
  return onlyCode(foldCharacter(textOfCode(code))) ?? downcaseCode(code);
}

export function foldcaseText(text: string): string {
  if (!/[^ -~\s]/.test(text)) return text.toLowerCase();
  let result = '';
  forEachPiece(text, (piece) => {
    // A sigma folds alike wherever it stands.
    result += /[\u0131\p{Script=Cherokee}]/u.test(piece)
      ? piece.replace(/[^]/gu, foldCharacter)
      : piece.toLowerCase().toUpperCase().toLowerCase().replaceAll('\u03c2', '\u03c3');
  });
  return result;
}

function foldCharacter(character: string): string {
  if (character.charCodeAt(0) === dotlessSmallI) return character;
  // Cherokee alone folds to upper case, which Unicode had first.
  if (/\p{Script=Cherokee}/u.test(character)) return character.toUpperCase();
  return character.toLowerCase().toUpperCase().toLowerCase();
}
