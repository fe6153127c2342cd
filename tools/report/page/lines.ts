/** Between offsets into a text and its lines, which count from 0. */

export function lineStarts(text: string): number[] {
  return [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
}

export function linesOf(text: string): string[] {
  return text.replace(/(\r\n?|\n)$/, '').split(/\r\n?|\n/);
}

export function lineAt(starts: readonly number[], offset: number): number {
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The offset of a place as messages give it: from 1, with a column that counts code points. */
export function offsetOf(
  text: string,
  starts: readonly number[],
  line: number,
  column: number,
): number {
  const start = starts[line - 1] ?? text.length;
  return start + [...text.slice(start, starts[line])].slice(0, column - 1).join('').length;
}
