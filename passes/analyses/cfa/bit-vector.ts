/**
 * A set of small integers as a bit vector that stores only its non-zero words: each word's index and
 * then its bits, in order of index. Vectors never change, so sets with the same members often share
 * one, and an operation that adds nothing hands its operand back.
 */
export type BitVector = readonly number[];

export const noBits: BitVector = [];

export function singleton(member: number): BitVector {
  return [member >> 5, 1 << (member & 31)];
}

function includes(large: BitVector, small: BitVector): boolean {
  if (small.length > large.length) return false;
  for (let i = 0, j = 0; j < small.length; j += 2) {
    while (i < large.length && large[i] < small[j]) i += 2;
    if (i === large.length || large[i] !== small[j]) return false;
    if ((small[j + 1] & ~large[i + 1]) !== 0) return false;
  }
  return true;
}

export function union(a: BitVector, b: BitVector): BitVector {
  if (a === b || includes(a, b)) return a;
  if (includes(b, a)) return b;
  const words: number[] = [];
  let i = 0;
  let j = 0;
  while (i < a.length && j < b.length) {
    if (a[i] < b[j]) words.push(a[i++], a[i++]);
    else if (b[j] < a[i]) words.push(b[j++], b[j++]);
    else {
      words.push(a[i], a[i + 1] | b[j + 1]);
      i += 2;
      j += 2;
    }
  }
  while (i < a.length) words.push(a[i++]);
  while (j < b.length) words.push(b[j++]);
  return words;
}

export function difference(a: BitVector, b: BitVector): BitVector {
  if (b.length === 0) return a;
  const words: number[] = [];
  for (let i = 0, j = 0; i < a.length; i += 2) {
    while (j < b.length && b[j] < a[i]) j += 2;
    const bits = j < b.length && b[j] === a[i] ? a[i + 1] & ~b[j + 1] : a[i + 1];
    if (bits !== 0) words.push(a[i], bits);
  }
  return words;
}

export function forEachInWord(index: number, bits: number, visit: (member: number) => void): void {
  for (let rest = bits; rest !== 0; rest &= rest - 1) {
    visit(32 * index + 31 - Math.clz32(rest & -rest));
  }
}

export function membersOf(vector: BitVector): number[] {
  const members: number[] = [];
  const add = (member: number): number => members.push(member);
  for (let i = 0; i < vector.length; i += 2) forEachInWord(vector[i], vector[i + 1], add);
  return members;
}
