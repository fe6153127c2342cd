/** Characters and their Unicode properties, which come from the JavaScript engine's own tables. */
import { wrongType } from '../errors.js';
import { Char, charOf, type Value } from '../values.js';
import { textOfCode } from './string.js';

export function checkChar(who: string, value: Value): Char {
  if (value instanceof Char) return value;
  throw wrongType(who, 'a character', value);
}

export function isScalarValue(code: number): boolean {
  return code < 0xd800 ? code >= 0 : code > 0xdfff && code <= 0x10ffff;
}

export function integerToChar(code: number): Char {
  if (isScalarValue(code)) return charOf(code);
  throw wrongType('integer->char', 'a Unicode scalar value', code);
}

export function isUpperCase(code: number): boolean {
  return code < 128 ? code >= 65 && code <= 90 : /\p{Uppercase}/u.test(textOfCode(code));
}

export function isLowerCase(code: number): boolean {
  return code < 128 ? code >= 97 && code <= 122 : /\p{Lowercase}/u.test(textOfCode(code));
}

export function isAlphabetic(code: number): boolean {
  return code < 128 ? isLowerCase(code | 32) : /\p{Alphabetic}/u.test(textOfCode(code));
}

export function isDecimalDigit(code: number): boolean {
  return code < 128 ? code >= 48 && code <= 57 : /\p{Nd}/u.test(textOfCode(code));
}

export function isWhiteSpace(code: number): boolean {
  if (code < 128) return code === 32 || (code >= 9 && code <= 13);
  return /\p{White_Space}/u.test(textOfCode(code));
}

/** Unicode lays out every script's digits as ten in a row, from zero. */
export function digitValue(code: number): number | false {
  if (!isDecimalDigit(code)) return false;
  if (code < 128) return code - 48;
  let first = code;
  while (isDecimalDigit(first - 1)) first--;
  return (code - first) % 10;
}
