/** The procedures that make, change and convert strings. */
import { wrongType } from '../errors.js';
import { listLength } from '../lists.js';
import { elementsBetween } from '../packing.js';
import { checkRange, checkRoom, checkSize, longestList, longestVector } from '../ranges.js';
import { Char, charOf, Pair, unspecified, type Value } from '../values.js';
import { checkChar } from './chars.js';
import {
  allocateCodes,
  narrowString,
  SchemeString,
  stringOf,
  stringOfCodes,
  textOfCode,
} from './string.js';

/** Just under V8's limit. */
const longestString = 500_000_000;

export function checkString(who: string, value: Value): SchemeString {
  if (value instanceof SchemeString) return value;
  throw wrongType(who, 'a string', value);
}

export function makeString(length: number, fill: Char = charOf(32)): SchemeString {
  checkSize('make-string', length, longestString);
  if (fill.code <= 0xffff) return narrowString(textOfCode(fill.code).repeat(length));
  return stringOfCodes(allocateCodes(length).fill(fill.code));
}

export function stringOfChars(who: string, chars: Value[]): SchemeString {
  if (chars.length === 1) return stringOf(textOfCode(checkChar(who, chars[0]).code));
  const codes = allocateCodes(chars.length);
  for (let i = 0; i < chars.length; i++) codes[i] = checkChar(who, chars[i]).code;
  return stringOfCodes(codes);
}

export function stringSet(string: SchemeString, index: number, char: Char): Value {
  string.codesToChange()[index] = char.code;
  return unspecified;
}

export function copyString(
  who: string,
  string: SchemeString,
  start = 0,
  end = string.length,
): SchemeString {
  checkRange(who, string.length, start, end);
  if (string.codes === null) return narrowString(string.slice(start, end));
  return stringOfCodes(string.codes.slice(start, end));
}

export function appendStrings(strings: Value[]): SchemeString {
  let text = '';
  let length = 0;
  for (let i = 0; i < strings.length; i++) {
    const string = checkString('string-append', strings[i]);
    checkSize('string-append', (length += string.length), longestString);
    text += string.toString();
  }
  // Knowing the length saves a search for surrogates, which would make V8 copy the joined text.
  return text.length === length ? narrowString(text) : stringOf(text);
}

export function copyIntoString(
  to: SchemeString,
  at: number,
  from: SchemeString,
  start = 0,
  end = from.length,
): Value {
  checkRange('string-copy!', from.length, start, end);
  checkRoom('string-copy!', to.length, at, end - start);
  const codes = to.codesToChange();
  if (to === from) codes.copyWithin(at, start, end);
  else for (let i = start; i < end; i++) codes[at++] = from.codeAt(i);
  return unspecified;
}

export function fillString(
  string: SchemeString,
  fill: Char,
  start = 0,
  end = string.length,
): Value {
  checkRange('string-fill!', string.length, start, end);
  string.codesToChange().fill(fill.code, start, end);
  return unspecified;
}

export function stringToList(string: SchemeString, start = 0, end = string.length): Value {
  checkRange('string->list', string.length, start, end);
  checkSize('string->list', end - start, longestList);
  let result: Value = null;
  for (let i = end - 1; i >= start; i--) result = new Pair(charOf(string.codeAt(i)), result);
  return result;
}

export function listToString(chars: Value): SchemeString {
  const codes = allocateCodes(listLength('list->string', chars));
  for (let i = 0, rest = chars; rest instanceof Pair; rest = rest.cdr) {
    codes[i++] = checkChar('list->string', rest.car).code;
  }
  return stringOfCodes(codes);
}

export function stringToVector(string: SchemeString, start = 0, end = string.length): Value[] {
  checkRange('string->vector', string.length, start, end);
  checkSize('string->vector', end - start, longestVector);
  const result: Value[] = [];
  for (let i = start; i < end; i++) result.push(charOf(string.codeAt(i)));
  return result;
}

export function vectorToString(vector: Value[], start = 0, end = vector.length): SchemeString {
  checkRange('vector->string', vector.length, start, end);
  return stringOfChars('vector->string', elementsBetween(vector, start, end));
}
