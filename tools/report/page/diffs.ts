/** Shortens a diff, for the page and for `--print-changed`. Each line opens with its sign. */

/** Keeps the heading, the changed lines and `context` lines around them. `gap` stands for the rest. */
export function foldUnchanged(lines: readonly string[], context: number, gap: string): string[] {
  const isShown = (i: number): boolean =>
    i === 0 ||
    lines.slice(Math.max(i - context, 0), i + context + 1).some(([sign]) => sign !== ' ');
  return lines.flatMap((line, i) => (isShown(i) ? [line] : isShown(i - 1) ? [gap] : []));
}
