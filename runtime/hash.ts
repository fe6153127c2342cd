/**
 * Hash functions for `eqv?`, `equal?` and `string=?`. Each gives an integer from 0 below 2^30, the
 * same in every run of a program, and looks at only so much of a large or cyclic value.
 */
import { elementAt, type Vector } from './packing.js';
import { makeWeakTable } from './tables.js';
import { SchemeString } from './text/string.js';
import { Char, Complex, Flonum, Pair, Ratio, SchemeSymbol, type Value } from './values.js';

/** How many parts of a structure are looked at. */
const hashedParts = 256;

let identityHashes = makeWeakTable<object, number>();
let identityCount = 0;

/** For the compiler, where each build must number its objects as if it were the first. */
export function restartIdentityHashes(): void {
  identityHashes = makeWeakTable();
  identityCount = 0;
}

const doubleValue = new Float64Array(1);
const doubleWords = new Int32Array(doubleValue.buffer);

function mixHash(hash: number, part: number): number {
  const mixed = Math.imul(hash ^ part, 0x9e3779b1);
  return (mixed ^ (mixed >>> 16)) & 0x3fffffff;
}

function doubleHash(value: number): number {
  if (Number.isNaN(value)) return 0;
  doubleValue[0] = value;
  return mixHash(mixHash(1, doubleWords[0]), doubleWords[1]);
}

/** All of a short sequence is hashed; of a long one, both ends and a sample of the middle. */
function nextHashedIndex(index: number, length: number): number {
  const lastStretch = length - hashedParts;
  if (index < hashedParts || index >= lastStretch) return index + 1;
  return Math.min(index + Math.ceil(length / hashedParts), lastStretch);
}

export function stringHash(string: SchemeString): number {
  const { length } = string;
  let hash = length;
  for (let i = 0; i < length; i = nextHashedIndex(i, length)) {
    hash = (Math.imul(hash, 16777619) + string.codeAt(i)) | 0;
  }
  return mixHash(2, hash);
}

function bytevectorHash(bytes: Uint8Array): number {
  let hash = mixHash(3, bytes.length);
  for (let i = 0; i < bytes.length; i = nextHashedIndex(i, bytes.length)) {
    hash = mixHash(hash, bytes[i]);
  }
  return hash;
}

function symbolHash({ name }: SchemeSymbol): number {
  let hash = 0;
  for (let i = 0; i < name.length; i++) hash = (Math.imul(hash, 16777619) + name.charCodeAt(i)) | 0;
  return mixHash(4, hash);
}

export function eqvHash(value: Value): number {
  if (typeof value === 'number')
    return (value | 0) === value ? mixHash(5, value) : doubleHash(value);
  if (value instanceof SchemeSymbol) return symbolHash(value);
  if (value instanceof Char) return mixHash(6, value.code);
  if (value === null || typeof value === 'boolean') return value === null ? 7 : value ? 8 : 9;
  if (typeof value === 'bigint') return doubleHash(Number(value % 9007199254740881n));
  if (value instanceof Flonum) return doubleHash(value.value);
  if (value instanceof Ratio) return hashBoth(value.numerator, value.denominator);
  if (value instanceof Complex) return hashBoth(value.real, value.imaginary);
  let hash = identityHashes.get(value);
  // Not mixed: objects are often used in the order they came, and their buckets are then neighbours.
  if (hash === undefined) identityHashes.add(value, (hash = identityCount++ & 0x3fffffff));
  return hash;
}

function hashBoth(first: Value, second: Value): number {
  return mixHash(mixHash(11, eqvHash(first)), eqvHash(second));
}

function leafHash(value: Value): number {
  if (value instanceof SchemeString) return stringHash(value);
  return value instanceof Uint8Array ? bytevectorHash(value) : eqvHash(value);
}

/** Breadth first, so that a large first item does not hide the others. */
export function equalHash(value: Value): number {
  if (!(value instanceof Pair || value instanceof Array)) return leafHash(value);
  const parts: Value[] = [value];
  let hash = 0;
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i];
    if (part instanceof Pair) {
      hash = mixHash(hash, 12);
      if (parts.length < hashedParts) parts.push(part.car, part.cdr);
    } else if (part instanceof Array) {
      hash = mixHash(hash, part.length);
      const vector = (part as Vector).elements?.() ?? part;
      for (let k = 0; k < vector.length && parts.length < hashedParts; k++)
        parts.push(elementAt(vector, k));
    } else {
      hash = mixHash(hash, leafHash(part));
    }
  }
  return hash;
}
