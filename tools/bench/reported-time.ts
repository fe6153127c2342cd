/** The lines in which a program says how long its work took. They are no part of its answer. */

const seconds = String.raw`((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)`;
const restOfLine = String.raw`\b.*(?:\r?\n|$)`;
const elapsedLine = new RegExp(`^Elapsed time: ${seconds} seconds${restOfLine}`, 'gm');
/** r7rs-benchmarks prints this as well, with the name of the system and of the program. */
const csvLine = new RegExp(String.raw`^\+!CSVLINE!\+.*,${seconds}(?:\r?\n|$)`, 'gm');

/** The sum of all that is reported, if that is more than nothing. */
export function reportedMilliseconds(output: string): number | undefined {
  return [elapsedLine, csvLine]
    .map((line) =>
      [...output.matchAll(line)].reduce((sum, [, time]) => sum + Number(time) * 1000, 0),
    )
    .find((total) => total > 0 && Number.isFinite(total));
}

export function withoutReportedTimes(output: string): string {
  return output.replace(elapsedLine, '').replace(csvLine, '');
}

/** A program of r7rs-benchmarks checks its own result, but ends with status 0 all the same. */
export function reportsWrongResult(output: string): boolean {
  return /^\+!CSVLINE!\+.*,INCORRECT$/m.test(output);
}
