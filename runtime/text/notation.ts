/** How characters, strings and symbols are spelled, for `write` and for `read`. */
import { replaceCharacters } from './pieces.js';
import { textOfCode } from './string.js';

export const characterNames = new Map([
  [0, 'null'],
  [7, 'alarm'],
  [8, 'backspace'],
  [9, 'tab'],
  [10, 'newline'],
  [13, 'return'],
  [27, 'escape'],
  [32, 'space'],
  [127, 'delete'],
]);

/** The letters that follow a backslash, and the characters that they stand for, in step. */
export const escapeLetters = 'abtnr"|\\';
export const escapedCharacters = '\x07\b\t\n\r"|\\';

export function spellChar(code: number): string {
  const text = textOfCode(code);
  const isVisible = code < 127 ? code > 32 : !/[\p{C}\p{Z}]/u.test(text);
  return `#\\${isVisible ? text : (characterNames.get(code) ?? `x${code.toString(16)}`)}`;
}

export function spellString(text: string): string {
  return `"${spellWithinString(text)}"`;
}

export function spellWithinString(text: string): string {
  return replaceCharacters(text, /["\\]|[^ -~\xa0-\uffff]/g, spellEscape);
}

/** Bars go round a name that is empty, opens as a number does, or holds a delimiter. */
export function spellSymbol(name: string): string {
  const isPlain =
    /^[\w!$%&*/:<=>?^~+\-.@\xa1-\uffff]+$/.test(name) &&
    !/^[+-]?\.?\d|^[+-]?\.$|^[+-](i$|inf\.0|nan\.0)|[\s\u2018-\u201f\u200b]/i.test(name);
  return isPlain ? name : `|${replaceCharacters(name, /[|\\]|[^ -~\xa0-\uffff]/g, spellEscape)}|`;
}

function spellEscape(character: string): string {
  const index = escapedCharacters.indexOf(character);
  return index < 0 ? `\\x${character.charCodeAt(0).toString(16)};` : `\\${escapeLetters[index]}`;
}
