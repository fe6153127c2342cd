/** A set of small integers as a bit vector that stores only its non-zero words. */
export class BitVector {
  /** Each word's index followed by its bits, in order of index. */
  private words: number[] = [];

  get isEmpty(): boolean {
    return this.words.length === 0;
  }

  get wordCount(): number {
    return this.words.length / 2;
  }

  /** The members below 32, as a mask. */
  get firstWord(): number {
    return this.words[0] === 0 ? this.words[1] : 0;
  }

  /** Adds the members `32 * index + i` for each bit i. Returns the bits that are new. */
  addWord(index: number, bits: number): number {
    const { words } = this;
    let low = 0;
    for (let high = words.length >> 1; low < high;) {
      const middle = (low + high) >> 1;
      if (words[2 * middle] < index) low = middle + 1;
      else high = middle;
    }
    const at = 2 * low;
    if (at === words.length) {
      words.push(index, bits);
    } else if (words[at] !== index) {
      words.splice(at, 0, index, bits);
    } else {
      const added = bits & ~words[at + 1];
      words[at + 1] |= bits;
      return added;
    }
    return bits;
  }

  /** Adds all of `other`. Those that are new also go into `added`. */
  addAll({ words }: BitVector, added?: BitVector): void {
    for (let i = 0; i < words.length; i += 2) {
      const bits = this.addWord(words[i], words[i + 1]);
      if (bits !== 0) added?.addWord(words[i], bits);
    }
  }

  without(other: BitVector): BitVector {
    const difference = new BitVector();
    other.copy().addAll(this, difference);
    return difference;
  }

  copy(): BitVector {
    const copy = new BitVector();
    copy.words = this.words.slice();
    return copy;
  }

  /** The members from 32 on, in order. */
  beyondFirstWord(): number[] {
    const { words } = this;
    const members: number[] = [];
    for (let i = words[0] === 0 ? 2 : 0; i < words.length; i += 2) {
      for (let bits = words[i + 1]; bits !== 0; bits &= bits - 1) {
        members.push(32 * words[i] + 31 - Math.clz32(bits & -bits));
      }
    }
    return members;
  }
}
