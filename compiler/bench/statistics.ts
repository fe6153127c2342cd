/** The averages of a benchmark run: medians resist noise, and only geometric means suit ratios. */
import type { Comparison, Contender, ProgramResult } from './results.js';

export function median(samples: readonly number[]): number {
  const sorted = samples.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function geometricMean(ratios: readonly number[]): number {
  return Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
}

/** The time of the contender at `index` over the baseline's, if both got the program right. */
export function ratioIn({ measurements }: ProgramResult, index: number): number | undefined {
  const baseline = measurements[0].medianMilliseconds;
  const time = measurements[index].medianMilliseconds;
  return baseline === undefined || time === undefined ? undefined : time / baseline;
}

export function compareWithBaseline(
  contenders: readonly Contender[],
  programs: readonly ProgramResult[],
): Comparison[] {
  return contenders.slice(1).map(({ name }, index) => {
    const ratios = programs.flatMap((program) => ratioIn(program, index + 1) ?? []);
    return {
      contender: name,
      programs: ratios.length,
      geometricMean: ratios.length > 0 ? geometricMean(ratios) : undefined,
    };
  });
}
