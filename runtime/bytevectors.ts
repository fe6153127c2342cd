/** The procedures on bytevectors, which are plain `Uint8Array`s. */
import { fault, wrongType } from './errors.js';
import { checkRange, checkRoom, checkSize } from './ranges.js';
import { stringOf, type SchemeString } from './text/string.js';
import { decodeUtf8, encodeUtf8, endOfValidUtf8 } from './text/utf8.js';
import { unspecified, type Value } from './values.js';

const longestBytevector = 2 ** 31 - 1;

/** Only JavaScript makes two views of one buffer. Asking a small array for its buffer is slow. */
let viewsMayOverlap = false;

export function noteForeignBytes(): void {
  viewsMayOverlap = true;
}

export function isByte(value: Value): value is number {
  return typeof value === 'number' && (value & 255) === value;
}

export function checkByte(who: string, value: Value): number {
  if (isByte(value)) return value;
  throw wrongType(who, 'a byte', value);
}

export function makeBytevector(length: number, fill: Value = 0): Uint8Array {
  checkSize('make-bytevector', length, longestBytevector);
  const byte = checkByte('make-bytevector', fill);
  return byte === 0 ? new Uint8Array(length) : new Uint8Array(length).fill(byte);
}

export function bytevectorOf(bytes: Value[]): Uint8Array {
  const result = new Uint8Array(bytes.length);
  for (let i = 0; i < bytes.length; i++) result[i] = checkByte('bytevector', bytes[i]);
  return result;
}

/** A view. A bytevector whose buffer JavaScript has taken away is empty, and its methods throw. */
export function bytesBetween(bytes: Uint8Array, start: number, end: number): Uint8Array {
  if (start === end) return new Uint8Array(0);
  return end - start === bytes.length ? bytes : bytes.subarray(start, end);
}

export function copyBytevector(bytes: Uint8Array, start = 0, end = bytes.length): Uint8Array {
  checkRange('bytevector-copy', bytes.length, start, end);
  return start === end ? new Uint8Array(0) : bytes.slice(start, end);
}

export function copyIntoBytevector(
  to: Uint8Array,
  at: number,
  from: Uint8Array,
  start = 0,
  end = from.length,
): Value {
  checkRange('bytevector-copy!', from.length, start, end);
  checkRoom('bytevector-copy!', to.length, at, end - start);
  if (start === end) return unspecified;
  if (to === from) to.copyWithin(at, start, end);
  else if (end - start > 64 || viewsMayOverlap) to.set(from.subarray(start, end), at);
  else for (let i = start; i < end; i++) to[at++] = from[i];
  return unspecified;
}

export function appendBytevectors(operands: Value[]): Uint8Array {
  const pieces = operands.map((operand) => {
    if (operand instanceof Uint8Array) return operand;
    throw wrongType('bytevector-append', 'a bytevector', operand);
  });
  const length = pieces.reduce((total, piece) => total + piece.length, 0);
  checkSize('bytevector-append', length, longestBytevector);
  const result = new Uint8Array(length);
  let at = 0;
  for (const piece of pieces) {
    if (piece.length > 0) result.set(piece, at);
    at += piece.length;
  }
  return result;
}

export function utf8ToString(bytes: Uint8Array, start = 0, end = bytes.length): SchemeString {
  checkRange('utf8->string', bytes.length, start, end);
  const part = bytesBetween(bytes, start, end);
  // A browser decodes no view of a shared or resizable buffer.
  const text = decodeUtf8(part) ?? decodeUtf8(part.slice());
  if (text !== undefined) return stringOf(text);
  const valid = endOfValidUtf8(part, 0);
  if (valid === part.length) throw fault('utf8->string: the size is too large:', valid);
  throw fault('utf8->string: the bytes are not UTF-8 at index', start + valid);
}

export function stringToUtf8(string: SchemeString, start = 0, end = string.length): Uint8Array {
  checkRange('string->utf8', string.length, start, end);
  return encodeUtf8(string.slice(start, end));
}
