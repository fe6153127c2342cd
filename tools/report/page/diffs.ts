/** Writes out and shortens a diff, for the pages and for `--print-changed`. Each line opens with its sign. */
import type { Edit } from './data.js';

/** Gives the lines of before and after, each behind its sign. */
export function applyEdits(before: readonly string[], edits: readonly Edit[]): string[] {
  let used = 0;
  return edits.flatMap((edit) => {
    if (typeof edit === 'string') return [`+${edit}`];
    const lines = before.slice(used, (used += Math.abs(edit)));
    return lines.map((line) => (edit > 0 ? ' ' : '-') + line);
  });
}

/** Keeps the heading, the changed lines and `context` lines around them. `gap` stands for the rest. */
export function foldUnchanged(lines: readonly string[], context: number, gap: string): string[] {
  const isShown = (i: number): boolean =>
    i === 0 ||
    lines.slice(Math.max(i - context, 0), i + context + 1).some(([sign]) => sign !== ' ');
  return lines.flatMap((line, i) => (isShown(i) ? [line] : isShown(i - 1) ? [gap] : []));
}
