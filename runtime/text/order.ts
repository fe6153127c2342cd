/** Comparison of characters and of strings, by code point, with or without regard to case. */
import type { Value } from '../values.js';
import { foldcaseCode, foldcaseText } from './case.js';
import { checkChar } from './chars.js';
import { stringOf, type SchemeString } from './string.js';
import { checkString } from './strings.js';

export function areEqualStrings(a: SchemeString, b: SchemeString): boolean {
  if (a.length !== b.length) return false;
  return a.native !== null && b.native !== null
    ? a.native === b.native
    : compareStrings(a, b) === 0;
}

/** Negative, zero or positive as `a` comes before, with or after `b`. */
export function compareStrings(a: SchemeString, b: SchemeString): number {
  const shorter = Math.min(a.length, b.length);
  for (let i = 0; i < shorter; i++) {
    const order = a.codeAt(i) - b.codeAt(i);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

export function foldcaseString(string: SchemeString): SchemeString {
  return stringOf(foldcaseText(string.toString()));
}

export function compareFoldedStrings(a: SchemeString, b: SchemeString): number {
  return compareStrings(foldcaseString(a), foldcaseString(b));
}

/** Says whether the result of a comparison is the one asked for. */
type OrderTest = (order: number) => boolean;

export function areCharsOrdered(
  who: string,
  foldsCase: boolean,
  holds: OrderTest,
  operands: Value[],
): boolean {
  const given = operands.map((char) => checkChar(who, char).code);
  const codes = foldsCase ? given.map(foldcaseCode) : given;
  return codes.every((code, i) => i === 0 || holds(codes[i - 1] - code));
}

export function areStringsOrdered(
  who: string,
  foldsCase: boolean,
  holds: OrderTest,
  operands: Value[],
): boolean {
  const given = operands.map((string) => checkString(who, string));
  const strings = foldsCase ? given.map(foldcaseString) : given;
  return strings.every((string, i) => i === 0 || holds(compareStrings(strings[i - 1], string)));
}
