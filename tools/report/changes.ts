/** Follows the text of the IR from pass to pass, for `--print-changed` and for the report. */
import { diffArrays } from 'diff';
import type { Lambda } from '../../compiler/ir/graph.js';
import { steadyPrinter } from '../../compiler/ir/print.js';
import type { Program } from '../../compiler/ir/program.js';

/** Opens with a space if it is kept, `-` if it is removed and `+` if it is added. */
export type DiffLine = string;

export interface Change {
  readonly lambda: Lambda;
  /** All of its lines, from before and after. */
  readonly lines: readonly DiffLine[];
}

export class ChangeTracker {
  private readonly print = steadyPrinter();
  private texts = new Map<Lambda, string>();

  /** The lambdas that are new, changed or gone since the last call. */
  advance({ lambdas }: Program): Change[] {
    const [before, after] = [this.texts, new Map(lambdas.map((each) => [each, this.print(each)]))];
    this.texts = after;
    const linesOf = (text: string | undefined): string[] => text?.split('\n') ?? [];
    return [...new Set([...after.keys(), ...before.keys()])]
      .filter((lambda) => before.get(lambda) !== after.get(lambda))
      .map((lambda) => ({
        lambda,
        lines: diffLines(linesOf(before.get(lambda)), linesOf(after.get(lambda))),
      }));
  }
}

/** The search is quadratic in the edits. Past this many, it gives up and replaces everything. */
const maxEditLength = 2000;

/** Most changed lines occur on one side alone, and so are kept out of the search. */
export function diffLines(before: readonly string[], after: readonly string[]): DiffLine[] {
  const sharedWith = (lines: readonly string[], others: ReadonlySet<string>): number[] =>
    [...lines.keys()].filter((i) => others.has(lines[i]));
  const [olds, news] = [sharedWith(before, new Set(after)), sharedWith(after, new Set(before))];
  const comparator = (old: number, fresh: number): boolean => before[old] === after[fresh];
  const parts = diffArrays(olds, news, { comparator, maxEditLength }) ?? [];

  const lines: DiffLine[] = [];
  let [inBefore, inAfter, inOlds, inNews] = [0, 0, 0, 0];
  const catchUp = (old: number, fresh: number): void => {
    while (inBefore < old) lines.push(`-${before[inBefore++]}`);
    while (inAfter < fresh) lines.push(`+${after[inAfter++]}`);
  };
  for (const { added, removed, count } of parts) {
    for (let i = 0; i < count && !added && !removed; i++) {
      catchUp(olds[inOlds + i], news[inNews + i]);
      lines.push(` ${before[inBefore++]}`);
      inAfter++;
    }
    if (!added) inOlds += count;
    if (!removed) inNews += count;
  }
  catchUp(before.length, after.length);
  return lines;
}
