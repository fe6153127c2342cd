/** The checks on sizes and index ranges that strings, vectors, bytevectors and ports share. */
import { fault, wrongType } from './errors.js';

/** More pairs than this do not fit in Node's heap. */
export const longestList = 50_000_000;

/** V8 aborts, rather than throws, when an array outgrows about twice this. */
export const longestVector = 2 ** 26;

/** `size` is that of an object about to be made. */
export function checkSize(who: string, size: number, limit: number): void {
  if (size < 0) throw wrongType(who, 'a non-negative size', size);
  if (size > limit) throw fault(`${who}: the size is too large:`, size);
}

export function checkRange(who: string, length: number, start: number, end: number): void {
  if (start < 0 || start > end || end > length) throw rangeFault(who, length, start, end);
}

function rangeFault(who: string, length: number, start: number, end: number): unknown {
  const wrong = start < 0 || start > length ? start : end;
  if (wrong < 0 || wrong > length) return fault(`${who}: index out of range:`, wrong);
  return fault(`${who}: the start is after the end:`, start, end);
}

/** That `count` items fit from index `at` on. */
export function checkRoom(who: string, length: number, at: number, count: number): void {
  checkRange(who, length, at, length);
  if (count > length - at) throw fault(`${who}: no room for ${count} items at index`, at);
}
