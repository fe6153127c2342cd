/** Compares two texts line by line. */
import { diffArrays } from 'diff';
import type { Edit } from './page/data.js';
import { applyEdits } from './page/diffs.js';

/** Opens with a space if it is kept, `-` if it is removed and `+` if it is added. */
export type DiffLine = string;

/** The search is quadratic in the edits. Past this many, it gives up and replaces everything. */
const maxEditLength = 2000;

export function diffLines(before: readonly string[], after: readonly string[]): DiffLine[] {
  return applyEdits(before, editsBetween(before, after));
}

/** Most changed lines occur on one side alone, and so are kept out of the search. */
export function editsBetween(before: readonly string[], after: readonly string[]): Edit[] {
  const olds = placesShared(before, new Set(after));
  const news = placesShared(after, new Set(before));
  const comparator = (old: number, fresh: number): boolean => before[old] === after[fresh];
  const parts = diffArrays(olds, news, { comparator, maxEditLength }) ?? [];

  const edits: Edit[] = [];
  let [inBefore, inAfter, inOlds, inNews, kept] = [0, 0, 0, 0, 0];
  const catchUp = (old: number, fresh: number): void => {
    if (kept > 0) edits.push(kept);
    if (inBefore < old) edits.push(inBefore - old);
    while (inAfter < fresh) edits.push(after[inAfter++]);
    inBefore = old;
    kept = 0;
  };
  for (const { added, removed, count } of parts) {
    for (let i = 0; i < count && !added && !removed; i++) {
      const old = olds[inOlds + i];
      const fresh = news[inNews + i];
      if (old > inBefore || fresh > inAfter) catchUp(old, fresh);
      kept++;
      inBefore++;
      inAfter++;
    }
    if (!added) inOlds += count;
    if (!removed) inNews += count;
  }
  catchUp(before.length, after.length);
  return edits;
}

function placesShared(lines: readonly string[], others: ReadonlySet<string>): number[] {
  const places: number[] = [];
  for (let i = 0; i < lines.length; i++) if (others.has(lines[i])) places.push(i);
  return places;
}
