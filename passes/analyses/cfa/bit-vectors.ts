/**
 * Sets of small integers, as bit vectors that store only their non-zero words: each word's index and
 * then its bits, in order of index. Thousands of places in a program hold the same large set, so each
 * set is stored once and goes by a number, and a union that was made lately is not made again.
 */
export type BitVector = number;

export const noBits: BitVector = 0;

export class BitVectors {
  /** How many words have been read, as a measure of the work done. */
  wordsRead = 0;
  private words: Int32Array = new Int32Array(1024);
  /** Where each vector starts in `words`, which is where the one before it ends. */
  private readonly starts = [0, 0];
  private readonly hashes = [0];
  /** A hash table of the vectors, at most half full. */
  private table = new Int32Array(256);
  /** Two vectors and their union, in a slot that a later union may take over. */
  private unions = new Int32Array(3 * 256);

  singleton(member: number): BitVector {
    const start = this.reserve(2);
    this.words[start] = member >> 5;
    this.words[start + 1] = 1 << (member & 31);
    return this.intern(start + 2);
  }

  union(a: BitVector, b: BitVector): BitVector {
    if (a === b || b === noBits) return a;
    if (a === noBits) return b;
    const { unions } = this;
    const slot = 3 * (mix(mix(0, a), b) & (this.table.length - 1));
    if (unions[slot] !== a || unions[slot + 1] !== b) {
      unions[slot + 2] = this.merge(a, b);
      unions[slot] = a;
      unions[slot + 1] = b;
    }
    return unions[slot + 2];
  }

  /** Visits the words of the members of `vector` that are not in `without`. */
  forEachWord(
    vector: BitVector,
    without: BitVector,
    visit: (index: number, bits: number) => void,
  ): void {
    const { words, starts } = this;
    const end = starts[vector + 1];
    const otherEnd = starts[without + 1];
    this.wordsRead += end - starts[vector];
    for (let i = starts[vector], j = starts[without]; i < end; i += 2) {
      while (j < otherEnd && words[j] < words[i]) j += 2;
      const isShared = j < otherEnd && words[j] === words[i];
      const bits = isShared ? words[i + 1] & ~words[j + 1] : words[i + 1];
      if (bits !== 0) visit(words[i], bits);
    }
  }

  wordsIn(vector: BitVector): number {
    return (this.starts[vector + 1] - this.starts[vector]) >> 1;
  }

  /** `undefined` unless it has just one. */
  soleMember(vector: BitVector): number | undefined {
    const start = this.starts[vector];
    if (this.starts[vector + 1] !== start + 2) return undefined;
    return soleInWord(this.words[start], this.words[start + 1]);
  }

  membersOf(vector: BitVector): number[] {
    const members: number[] = [];
    const add = (member: number): number => members.push(member);
    this.forEachWord(vector, noBits, (index, bits) => forEachInWord(index, bits, add));
    return members;
  }

  private merge(a: BitVector, b: BitVector): BitVector {
    const { starts } = this;
    let i = starts[a];
    let j = starts[b];
    const aEnd = starts[a + 1];
    const bEnd = starts[b + 1];
    const length = aEnd - i + bEnd - j;
    this.wordsRead += length;
    let end = this.reserve(length);
    const { words } = this;
    let onlyInA = 0;
    let onlyInB = 0;
    while (i < aEnd || j < bEnd) {
      const order = i === aEnd ? 1 : j === bEnd ? -1 : words[i] - words[j];
      const left = order <= 0 ? words[i + 1] : 0;
      const right = order >= 0 ? words[j + 1] : 0;
      words[end++] = words[order <= 0 ? i : j];
      words[end++] = left | right;
      onlyInA |= left & ~right;
      onlyInB |= right & ~left;
      if (order <= 0) i += 2;
      if (order >= 0) j += 2;
    }
    return onlyInB === 0 ? a : onlyInA === 0 ? b : this.intern(end);
  }

  /** Makes room after the last vector, and says where that is. */
  private reserve(length: number): number {
    const start = this.starts[this.hashes.length];
    if (start + length > this.words.length) {
      const larger = new Int32Array(2 * (start + length));
      larger.set(this.words);
      this.words = larger;
    }
    return start;
  }

  /** The vector that has been written in that room, up to `end`. */
  private intern(end: number): BitVector {
    const { words, starts, hashes, table } = this;
    const fresh = hashes.length;
    const start = starts[fresh];
    let hash = 0;
    for (let i = start; i < end; i++) hash = mix(hash, words[i]);
    let slot = hash & (table.length - 1);
    for (; table[slot] !== noBits; slot = (slot + 1) & (table.length - 1)) {
      const known = table[slot];
      if (hashes[known] !== hash || starts[known + 1] - starts[known] !== end - start) continue;
      let i = start;
      for (let j = starts[known]; i < end && words[i] === words[j]; j++) i++;
      if (i === end) return known;
    }
    table[slot] = fresh;
    hashes.push(hash);
    starts.push(end);
    if (2 * fresh > table.length) this.enlargeTables();
    return fresh;
  }

  private enlargeTables(): void {
    const size = 4 * this.table.length;
    const table = (this.table = new Int32Array(size));
    this.unions = new Int32Array(3 * size);
    for (let vector = 1; vector < this.hashes.length; vector++) {
      let slot = this.hashes[vector] & (size - 1);
      while (table[slot] !== noBits) slot = (slot + 1) & (size - 1);
      table[slot] = vector;
    }
  }
}

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

export function soleInWord(index: number, bits: number): number | undefined {
  return (bits & (bits - 1)) === 0 ? 32 * index + 31 - Math.clz32(bits) : undefined;
}

export function forEachInWord(index: number, bits: number, visit: (member: number) => void): void {
  for (let rest = bits; rest !== 0; rest &= rest - 1) {
    visit(32 * index + 31 - Math.clz32(rest & -rest));
  }
}
