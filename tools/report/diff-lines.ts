/** Compares two texts line by line. */
import { diffArrays } from 'diff';

/** Opens with a space if it is kept, `-` if it is removed and `+` if it is added. */
export type DiffLine = string;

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
