/** Finds where two outputs part, allowing for the ways in which Schemes may spell a number. */

export interface LineDifference {
  readonly line: number;
  /** `undefined` where that output has already ended. */
  readonly expected: string | undefined;
  readonly actual: string | undefined;
}

const inexactNumber = /(?<![\w.])-?(?:\d+\.\d*|\.\d+|\d+(?=e))(?:e[-+]?\d+)?(?![\w.])/g;

/** Gives `1e21`, `1.0e21` and `1000000000000000000000.` one spelling. */
function respellNumbers(line: string | undefined): string | undefined {
  return line?.replace(inexactNumber, (digits) => `#i${Number(digits)}`);
}

export function firstDifference(
  expected: string,
  actual: string,
  { fromOtherScheme = false } = {},
): LineDifference | undefined {
  if (expected === actual) return undefined;
  const [left, right] = [expected, actual].map((text) => text.match(/[^\n]*\n|[^\n]+/g) ?? []);
  for (let i = 0; i < Math.max(left.length, right.length); i++) {
    if (left[i] === right[i]) continue;
    if (fromOtherScheme && respellNumbers(left[i]) === respellNumbers(right[i])) continue;
    return { line: i + 1, expected: left[i], actual: right[i] };
  }
  return undefined;
}

/** A line of output, cut down to the part around its difference from `other`. */
export function quoteLine(line: string | undefined, other = ''): string {
  if (line === undefined) return '(the output has ended)';
  let column = 0;
  while (column < line.length && line[column] === other[column]) column++;
  const start = Math.max(0, column - 40);
  const end = start + 100;
  const part = JSON.stringify(line.slice(start, end));
  return `${start > 0 ? '…' : ''}${part}${end < line.length ? '…' : ''}`;
}
