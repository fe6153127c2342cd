/**
 * The budget of the code that macros run, in steps and in words of memory. Both are counted, never
 * measured, so that a program builds on every machine or on none.
 */
import { MacroFailure } from '../expander/transformers/runner.js';
import { weigh } from './weights.js';

const baseSteps = 200_000_000;
const stepsPerCharacter = 500;
/** 256 MB. */
export const mostWords = 2 ** 25;
/** About the most that a step allocates. */
export const wordsPerStep = 4;

export class Meter {
  private spent = 0;
  private nextCheck = 0;
  private nextWeighing = mostWords / wordsPerStep;
  private wordsKept = 0;

  constructor(
    private readonly sourceSize: () => number,
    /** All that the code can still reach. */
    private readonly roots: () => unknown[],
  ) {}

  spend(steps: number): void {
    if ((this.spent += steps) > this.nextCheck) this.check();
  }

  /** Comes before an allocation of any size. */
  allocate(words: number): void {
    if (words > mostWords) throw outOfMemory();
    this.spend(words / wordsPerStep);
  }

  /** For memory that is never given back. */
  keep(words: number): void {
    this.wordsKept += words;
    this.allocate(words);
  }

  private check(): void {
    if (this.spent > this.nextWeighing) {
      const words = this.wordsKept + weigh(this.roots(), mostWords);
      if (words > mostWords) throw outOfMemory();
      this.spent += words;
      this.nextWeighing = this.spent + Math.max(mostWords - words, mostWords / 2) / wordsPerStep;
    }
    const limit = baseSteps + stepsPerCharacter * this.sourceSize();
    if (this.spent > limit) {
      throw exhausted(`does not end within the budget of ${Math.floor(limit / 1e6)} million steps`);
    }
    this.nextCheck = Math.min(limit, this.nextWeighing);
  }
}

export function exhausted(what: string): MacroFailure {
  return new MacroFailure({ kind: 'exhausted', what });
}

function outOfMemory(): MacroFailure {
  return exhausted(`needs more memory than the budget of ${mostWords / 2 ** 17} MB`);
}
