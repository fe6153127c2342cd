/** Searching, joining and reversing strings. The callers have checked the ranges. */
import { listLength } from '../lists.js';
import { listToArray, type Value } from '../values.js';
import { foldcaseCode } from './case.js';
import { allocateCodes, stringOfCodes, type SchemeString } from './string.js';
import { appendStrings, checkString } from './strings.js';

/** The index of the first or the last `pattern` that lies between `start` and `end`. */
export function searchString(
  text: SchemeString,
  pattern: SchemeString,
  start: number,
  end: number,
  findsLast: boolean,
  foldsCase: boolean,
): number | false {
  if (text.codes === null && !foldsCase) {
    const [part, sought] = [text.slice(start, end), pattern.toString()];
    const index = findsLast ? part.lastIndexOf(sought) : part.indexOf(sought);
    return index >= 0 && start + index;
  }
  // Knuth, Morris and Pratt's search, with both strings read from the end where it starts.
  const codeAt = (string: SchemeString, from: number, to: number, offset: number): number => {
    const code = string.codeAt(findsLast ? to - 1 - offset : from + offset);
    return foldsCase ? foldcaseCode(code) : code;
  };
  const { length } = pattern;
  const codes: number[] = [];
  const restarts = [-1];
  for (let i = 0, matched = -1; i < length; i++) {
    codes.push(codeAt(pattern, 0, length, i));
    while (matched >= 0 && codes[matched] !== codes[i]) matched = restarts[matched];
    restarts.push(++matched);
  }
  let read = 0;
  for (let matched = 0; matched < length; matched++) {
    if (read === end - start) return false;
    const code = codeAt(text, start, end, read++);
    while (matched >= 0 && codes[matched] !== code) matched = restarts[matched];
  }
  return findsLast ? end - read : start + read - length;
}

export function joinStrings(who: string, strings: Value, delimiter: SchemeString): SchemeString {
  listLength(who, strings);
  const pieces: Value[] = [];
  for (const string of listToArray(strings)) {
    if (pieces.length > 0 && delimiter.length > 0) pieces.push(delimiter);
    pieces.push(checkString(who, string));
  }
  return appendStrings(pieces);
}

export function reverseString(string: SchemeString, start: number, end: number): SchemeString {
  const codes = allocateCodes(end - start);
  for (let i = 0; i < codes.length; i++) codes[i] = string.codeAt(end - 1 - i);
  return stringOfCodes(codes);
}
