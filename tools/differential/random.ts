/** Seeded random choices, the same on every machine, so that a seed names a program for good. */
import { createHash } from 'node:crypto';

export class Random {
  private block = Buffer.alloc(0);
  private offset = 0;
  private blocks = 0;

  constructor(private readonly seed: string) {}

  /** Choices of their own, which leave those of this one as they were. */
  aside(name: string): Random {
    return new Random(`${this.seed} ${name}`);
  }

  /** At least 0, and below 1. */
  fraction(): number {
    if (this.offset === this.block.length) {
      const hash = createHash('shake128', { outputLength: 4096 });
      this.block = hash.update(`${this.seed} ${this.blocks++}`).digest();
      this.offset = 0;
    }
    this.offset += 4;
    return this.block.readUInt32LE(this.offset - 4) / 2 ** 32;
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  /** From `low` to `high`, both included. */
  between(low: number, high: number): number {
    return low + Math.floor(this.fraction() * (high - low + 1));
  }

  pick<T>(items: readonly T[]): T {
    return items[this.between(0, items.length - 1)];
  }

  /** Favours the end of the list. */
  pickRecent<T>(items: readonly T[]): T | undefined {
    return items[Math.floor((1 - this.fraction() ** 2) * items.length)] ?? items.at(-1);
  }

  pickWeighted<T>(items: readonly T[], weightOf: (item: T) => number): T {
    let left = this.fraction() * items.reduce((sum, item) => sum + weightOf(item), 0);
    return items.find((item) => (left -= weightOf(item)) < 0) ?? items[items.length - 1];
  }

  /** From `low` to `high` results of `make`. */
  some<T>(low: number, high: number, make: () => T): T[] {
    return Array.from({ length: this.between(low, high) }, make);
  }
}
