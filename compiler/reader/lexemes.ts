/**
 * What a single lexeme means. The grammar decides what kind of thing it is. Ohm is slow, so it is
 * asked about the lexeme's shape, which many lexemes share, and its answers are remembered.
 */
import { keywordOf } from '../../runtime/keywords.js';
import { parseNumber } from '../../runtime/numbers/parse.js';
import { foldcaseText } from '../../runtime/text/case.js';
import { charOf, type Value } from '../../runtime/values.js';
import { constant, identifier, type Syntax } from '../syntax/syntax.js';
import { CompileError } from '../source/diagnostic.js';
import type { Position } from '../source/position.js';
import { commonAnswers, schemeGrammar } from './grammar.generated.js';
import { lexemeError } from './lexeme-errors.js';
import { lexemeKinds, question, shapeOf, type LexemeKind } from './shapes.js';

/** Ohm needs about a kilobyte for each character that it is given. */
const longestShape = 1000;
const mostRemembered = 10_000;
const answers = new Map(commonAnswers);

function isKind(shape: string, kind: LexemeKind): boolean {
  const key = question(shape, kind);
  let answer = answers.get(key);
  if (answer === undefined) {
    if (answers.size >= mostRemembered) answers.clear();
    answer = shape.length <= longestShape && schemeGrammar().match(shape, kind).succeeded();
    answers.set(key, answer);
  }
  return answer;
}

function kindOfWord(lexeme: string): LexemeKind | undefined {
  if (/\p{Cs}/u.test(lexeme)) return undefined;
  const shape = shapeOf(lexeme);
  return lexemeKinds.find((kind) => isKind(shape, kind));
}

export function isDirective(lexeme: string): boolean {
  return kindOfWord(lexeme) === 'directive';
}

/** An identifier, number, boolean, character or keyword. */
export function readAtom(lexeme: string, at: Position, foldCase: boolean): Syntax {
  switch (kindOfWord(lexeme)) {
    case 'identifier':
      return identifier(nameOf(foldCase ? foldcaseText(lexeme) : lexeme, at), at);
    case 'number':
      return constant(numberOf(lexeme, at), at);
    case 'boolean':
      return constant(lexeme[1].toLowerCase() === 't', at);
    case 'character':
      return constant(charOf(characterCode(lexeme.slice(2), at)), at);
    case 'keyword':
      return constant(keywordOf((foldCase ? foldcaseText(lexeme) : lexeme).slice(2)), at);
    default:
      throw lexemeError(lexeme, at);
  }
}

function nameOf(lexeme: string, at: Position): string {
  if (!lexeme.includes(';')) return lexeme;
  return lexeme.replace(/\\x[\da-f]+;/gi, (escape) => readEscape(escape, at));
}

function numberOf(lexeme: string, at: Position): Value {
  let number: Value | undefined;
  try {
    number = parseNumber(lexeme, 10);
  } catch {
    throw new CompileError('this number is too large to hold', at);
  }
  if (number === undefined) throw new CompileError('this number has no value', at);
  return number;
}

const characterCodes = new Map(
  Object.entries({
    alarm: 7,
    altmode: 27,
    backspace: 8,
    delete: 127,
    esc: 27,
    escape: 27,
    linefeed: 10,
    newline: 10,
    nul: 0,
    null: 0,
    page: 12,
    return: 13,
    rubout: 127,
    space: 32,
    tab: 9,
    vtab: 11,
  }),
);

function characterCode(name: string, at: Position): number {
  const first = name.codePointAt(0)!;
  if (name === String.fromCodePoint(first)) return first;
  return characterCodes.get(name.toLowerCase()) ?? scalarValue(name.slice(1), at);
}

function scalarValue(hexadecimal: string, at: Position): number {
  const code = parseInt(hexadecimal, 16);
  if (code <= 0x10ffff && (code < 0xd800 || code > 0xdfff)) return code;
  throw new CompileError(`no Unicode character has the code x${hexadecimal}`, at);
}

const mnemonics: Readonly<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  t: '\t',
  n: '\n',
  r: '\r',
  v: '\v',
  f: '\f',
};

/** The text that an escape in a string or between bars stands for. */
export function readEscape(escape: string, at: Position): string {
  const shape = escape.replace(/[ \t]+/g, ' ').replace(/(?<=^\\x)[\da-f]+/i, '0');
  if (!isKind(shape, 'escape')) {
    const advice = /^\\x/i.test(escape)
      ? 'a character code ends with a semicolon, as in \\x41;'
      : 'write \\\\ for a backslash';
    throw new CompileError(`unknown escape ${escape.trimEnd()}`, at, [{ message: advice }]);
  }
  if (escape.includes('\n')) return '';
  if (escape.length > 2) return String.fromCodePoint(scalarValue(escape.slice(2, -1), at));
  return mnemonics[escape[1]] ?? escape[1];
}
