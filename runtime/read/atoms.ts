/**
 * The part of `read` that takes one atom from a port. It accepts what the compiler's grammar does,
 * but is written by hand, so that a compiled program does not carry a parser generator.
 */
import { ErrorObject } from '../errors.js';
import { keywordOf } from '../keywords.js';
import { parseNumber } from '../numbers/parse.js';
import type { TextInputPort } from '../ports/text-input-port.js';
import { foldcaseText } from '../text/case.js';
import { isScalarValue } from '../text/chars.js';
import { characterNames, escapedCharacters, escapeLetters } from '../text/notation.js';
import { TextBuilder } from '../text/pieces.js';
import { stringOf, textOfCode } from '../text/string.js';
import { charOf, symbolOf, type Value } from '../values.js';
import { endsInOpenEscape, takesWidth } from './words.js';

const wordRun = /[^\s\x85()[\]";|]*/y;
const blankRun = /[ \t]*/y;
const hexadecimalRun = /[\da-f]*/iy;
const stringRun = /[^"\\\r]*/y;
const barredRun = /[^|\\\r]*/y;

/** Other Schemes' names are read too, but never written. */
const characterCodes = new Map([
  ...Array.from(characterNames, ([code, name]) => [name, code] as const),
  ...Object.entries({
    nul: 0,
    linefeed: 10,
    page: 12,
    altmode: 27,
    rubout: 127,
    esc: 27,
    vtab: 11,
  }),
]);

export function readError(place: string, message: string): ErrorObject {
  return new ErrorObject(stringOf(`read: ${place}: ${message}`), null, 'read');
}

/** An error at the start of `word`, which has just been read. */
export function wordError(port: TextInputPort, word: string, message: string): ErrorObject {
  return readError(port.currentPlace(-stringOf(word).length), message);
}

export function unfinishedError(port: TextInputPort, what: string): ErrorObject {
  return readError(port.markedPlace(), `the input ends inside ${what}`);
}

/** Everything up to the next delimiter, after the `opening` that has been taken. */
export function takeWord(port: TextInputPort, opening = ''): string {
  for (let word = opening; ;) {
    word += port.takeRun('read', wordRun);
    // The run has ended at a unit that is there, or at the end, for which a terminal must not be asked twice.
    const unit = port.unitAtHand();
    if (unit === 59 ? !endsInOpenEscape(word) : unit !== 124 || !takesWidth(word)) return word;
    port.skipUnit();
    if (unit === 124 && (port.peekUnit() < 48 || port.peekUnit() > 57)) {
      port.unskipUnit('|');
      return word;
    }
    word += String.fromCharCode(unit);
  }
}

/** A number or an identifier. */
export function wordValue(port: TextInputPort, word: string): Value {
  if (word.charCodeAt(0) <= 57) {
    const number = parseNumber(word, 10);
    if (number !== undefined) return number;
    if (/^[+-]?\d+\/0+$/.test(word)) throw wordError(port, word, `${word} divides by zero`);
  }
  if (word.includes('|')) throw wordError(port, word, `unknown syntax ${word}`);
  const index = word.search(/[^!-z~\xa0-\u200a\u200c-\u2017\u2020-\uffff]/);
  if (index >= 0) throw wordError(port, word.slice(index), describeReserved(word[index]));
  const name = port.foldsCase ? foldcaseText(word) : word;
  if (!name.includes(';')) return symbolOf(name);
  return symbolOf(
    name.replace(/\\x([\da-f]+);/gi, (escape, digits: string) => {
      if (isScalarValue(parseInt(digits, 16))) return textOfCode(parseInt(digits, 16));
      throw wordError(port, word, `no character has the code ${escape}`);
    }),
  );
}

function describeReserved(character: string): string {
  if (character >= '\u2018') return `${character} is a curly quote; write a straight one`;
  if (character === '{' || character === '}') return `${character} is reserved`;
  const code = character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  return `the invisible character U+${code} is not allowed here`;
}

/** A boolean or a number; `word` opens with its `#`. */
export function hashWordValue(port: TextInputPort, word: string): Value {
  if (/^#(t|f|true|false)$/i.test(word)) return word[1].toLowerCase() === 't';
  if (/^#:[^{}\p{Cc}\u2018-\u201f\u200b]+$/u.test(word)) {
    return keywordOf((port.foldsCase ? foldcaseText(word) : word).slice(2));
  }
  const number = parseNumber(word, 10);
  if (number !== undefined) return number;
  throw wordError(port, word, `unknown syntax ${word}`);
}

/** After `#\`. */
export function readCharacter(port: TextInputPort): Value {
  const first = port.next('read');
  if (first < 0) throw unfinishedError(port, 'a character');
  const opening = textOfCode(first);
  const rest = /[\s\x85()[\]";|]/.test(opening) ? '' : port.takeRun('read', wordRun);
  if (rest === '') return charOf(first);
  const name = opening + rest;
  const code = /^x[\da-f]+$/i.test(name)
    ? parseInt(rest, 16)
    : characterCodes.get(name.toLowerCase());
  if (code !== undefined && isScalarValue(code)) return charOf(code);
  throw wordError(port, `#\\${name}`, `unknown character #\\${name}`);
}

/** After the opening `"` or `|`. Any line ending inside stands for a line feed. */
export function readQuoted(port: TextInputPort, quote: '"' | '|'): string {
  const text = new TextBuilder();
  for (;;) {
    text.putText(port.takeRun('read', quote === '"' ? stringRun : barredRun));
    const unit = port.peekUnit();
    if (unit < 0) throw unfinishedError(port, quote === '"' ? 'a string' : 'a symbol');
    if (unit === 13) {
      port.skipLineEnd();
      text.putText('\n');
      continue;
    }
    port.skipUnit();
    if (unit === quote.charCodeAt(0)) return text.contents();
    text.putText(readEscape(port));
  }
}

/** After the backslash. At the end of the input, the caller reports the missing quote. */
function readEscape(port: TextInputPort): string {
  const blanks = port.takeRun('read', blankRun);
  const code = port.peek('read');
  if (code < 0) return '';
  if (code === 10 || code === 13) {
    port.skipLineEnd();
    port.skipRun(blankRun);
    return '';
  }
  if (blanks !== '')
    throw wordError(port, `\\${blanks}`, 'a backslash and a space must end the line');
  const letter = textOfCode(port.next('read'));
  if (escapeLetters.includes(letter)) return escapedCharacters[escapeLetters.indexOf(letter)];
  if (letter === 'v' || letter === 'f') return letter === 'v' ? '\v' : '\f';
  if (letter !== 'x' && letter !== 'X')
    throw wordError(port, `\\${letter}`, `unknown escape \\${letter}`);
  const digits = port.takeRun('read', hexadecimalRun);
  if (port.peekUnit() !== 59 || !isScalarValue(parseInt(digits, 16))) {
    throw wordError(port, `\\x${digits}`, 'expected the code of a character, as in \\x41;');
  }
  port.skipUnit();
  return textOfCode(parseInt(digits, 16));
}
