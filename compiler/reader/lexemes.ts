/**
 * What a single lexeme means. The grammar decides what kind of thing it is. Ohm is slow, so it is
 * asked about the lexeme's shape, which many lexemes share, and its answers are remembered.
 */
import { parseNumber } from '../../runtime/numbers/parse.js';
import { charOf, type Value } from '../../runtime/values.js';
import { constant, identifier, type Syntax } from '../expander/syntax.js';
import { CompileError } from '../source/diagnostic.js';
import type { Position } from '../source/position.js';
import { schemeGrammar } from './grammar.generated.js';
import { lexemeError } from './lexeme-errors.js';

const kinds = ['identifier', 'number', 'boolean', 'character', 'directive', 'escape'] as const;
type Kind = (typeof kinds)[number];

/** Ohm needs about a kilobyte for each character that it is given. */
const longestShape = 1000;
const mostRemembered = 10_000;
const kindsOfShapes = new Map<string, Kind | undefined>();

/** A shorter lexeme that the grammar cannot tell from this one. */
function shapeOf(lexeme: string): string {
  if (lexeme.startsWith('#\\')) return lexeme.replace(/^#\\[!-~]$/, '#\\a');
  if (lexeme.startsWith('#')) return lexeme.replace(/[01]+/g, '0').replace(/\d*[89]\d*/g, '9');
  // What opens as no number does is an identifier, unless it holds a reserved character.
  if (/^[^-+.\d'`,]/.test(lexeme)) return lexeme.replace(/[!-z~\u00a1-\u1fff\u3001-\ufefe]+/g, 'a');
  return lexeme.replace(/\d{2,}|[1-9]/g, '9');
}

function matches(shape: string, kind: Kind): boolean {
  return schemeGrammar().match(shape, kind).succeeded();
}

function kindOf(shape: string, candidates: readonly Kind[]): Kind | undefined {
  if (shape.length > longestShape) return undefined;
  if (!kindsOfShapes.has(shape)) {
    if (kindsOfShapes.size >= mostRemembered) kindsOfShapes.clear();
    const kind = candidates.find((candidate) => matches(shape, candidate));
    kindsOfShapes.set(shape, kind);
  }
  return kindsOfShapes.get(shape);
}

function kindOfWord(lexeme: string): Kind | undefined {
  if (/\p{Cs}/u.test(lexeme)) return undefined;
  let shape = shapeOf(lexeme);
  if (/^#(x|[ei]#x)/i.test(shape)) shape = shape.replace(/[\da-f]{3,}/gi, '999');
  return kindOf(shape, kinds.slice(0, -1));
}

export function isDirective(lexeme: string): boolean {
  return kindOfWord(lexeme) === 'directive';
}

/** An identifier, number, boolean or character. */
export function readAtom(lexeme: string, at: Position, foldCase: boolean): Syntax {
  switch (kindOfWord(lexeme)) {
    case 'identifier':
      return identifier(foldCase ? lexeme.toUpperCase().toLowerCase() : lexeme, at);
    case 'number':
      return constant(numberOf(lexeme, at), at);
    case 'boolean':
      return constant(lexeme[1].toLowerCase() === 't', at);
    case 'character':
      return constant(charOf(characterCode(lexeme.slice(2), at)), at);
    default:
      throw lexemeError(lexeme, at);
  }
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
};

/** The text that an escape in a string or between bars stands for. */
export function readEscape(escape: string, at: Position): string {
  const shape = escape.replace(/[ \t]+/g, ' ').replace(/(?<=^\\x)[\da-f]+/i, '0');
  // The quote keeps an escape apart from an identifier that opens with a backslash.
  const key = `"${shape}`;
  if (!kindsOfShapes.has(key))
    kindsOfShapes.set(key, matches(shape, 'escape') ? 'escape' : undefined);
  if (kindsOfShapes.get(key) === undefined) {
    const advice = /^\\x/i.test(escape)
      ? 'a character code ends with a semicolon, as in \\x41;'
      : 'write \\\\ for a backslash';
    throw new CompileError(`unknown escape ${escape.trimEnd()}`, at, [{ message: advice }]);
  }
  if (escape.includes('\n')) return '';
  if (escape.length > 2) return String.fromCodePoint(scalarValue(escape.slice(2, -1), at));
  return mnemonics[escape[1]] ?? escape[1];
}
