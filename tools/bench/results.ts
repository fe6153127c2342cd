/** What a benchmark run yields, which is also the shape of its JSON. */
import { arch, availableParallelism, cpus, platform, release, totalmem } from 'node:os';
import type { Configuration } from '../execution/configuration.js';

export const resultsVersion = 1;

export interface Machine {
  readonly processor: string;
  readonly cores: number;
  readonly memoryBytes: number;
  readonly system: string;
  readonly node: string;
}

export interface Contender {
  readonly name: string;
  /** For schemec. */
  readonly configuration?: Configuration;
  /** For another Scheme that can tell. */
  readonly version?: string;
  /** For a command that was given a name. */
  readonly command?: string;
}

export type MeasurementStatus = 'ok' | 'build-failed' | 'failed' | 'timeout' | 'wrong-output';

/** A 95% confidence interval. */
export interface Interval {
  readonly low: number;
  readonly high: number;
}

/** A time over the baseline's. It takes two runs of each to know the noise. */
export interface TimeRatio {
  readonly value: number;
  readonly interval?: Interval;
  /** The interval holds 1. */
  readonly withinNoise?: boolean;
}

export interface Times {
  readonly runMilliseconds: readonly number[];
  readonly medianMilliseconds?: number;
  readonly interval?: Interval;
  readonly ratio?: TimeRatio;
}

/**
 * One program under one contender. Only one whose status is `ok` has a median. Its own times are of
 * the whole process, with `--net` or without.
 */
export interface Measurement extends Times {
  readonly contender: string;
  readonly status: MeasurementStatus;
  readonly detail?: string;
  readonly compileMilliseconds?: number;
  readonly codeBytes?: number;
  readonly peakBytes?: number;
  readonly counts?: Counts;
  /** What the program said that it took, in each run that said. */
  readonly reportedMilliseconds?: readonly number[];
  /** Runs of an empty program, made between this one's. */
  readonly startUpMilliseconds?: readonly number[];
  /** The times without start-up, where they were asked for and can be told. */
  readonly net?: Times;
}

/** What a program built with `--count` executed. */
export interface Counts {
  readonly tests: number;
  readonly calls: number;
  readonly allocations: number;
}

export interface ProgramResult {
  readonly path: string;
  /** A hash of the program with its input and output, and of the plug-ins. */
  readonly fingerprint: string;
  /** What the output was held against. `nothing` if it has no NAME.out and varies between runs. */
  readonly checkedAgainst: 'file' | 'baseline' | 'nothing';
  /** Whether the net times are those that the program reported, or the whole less start-up. */
  readonly netBy?: 'report' | 'subtraction';
  /** In the order of the contenders. */
  readonly measurements: readonly Measurement[];
}

/** A contender's time over the baseline's, across the programs that both got right. */
export interface MeanRatio {
  readonly programs: number;
  readonly geometricMean?: number;
  readonly interval?: Interval;
  readonly withinNoise?: boolean;
}

export interface Comparison extends MeanRatio {
  readonly contender: string;
  /** Of the net times, across the programs for which both have them. */
  readonly net?: MeanRatio;
  /** The geometric means of the other ratios, between configurations of schemec. */
  readonly costs: Partial<Record<Cost, number>>;
}

export const costs = ['compileMilliseconds', 'codeBytes', 'tests', 'calls', 'allocations'] as const;
export type Cost = (typeof costs)[number];

export function costIn(measurement: Measurement, cost: Cost): number | undefined {
  if (measurement.status !== 'ok') return undefined;
  return { ...measurement, ...measurement.counts }[cost];
}

export interface BenchResults {
  readonly version: typeof resultsVersion;
  readonly date: string;
  readonly machine: Machine;
  readonly runs: number;
  /** Start-up was to be left out, so the tables and plots show the `net` figures. */
  readonly net?: true;
  readonly interrupted: boolean;
  /** The first is the baseline. */
  readonly contenders: readonly Contender[];
  readonly programs: readonly ProgramResult[];
  /** The whole rounds of programs that lack some runs, for a later run to go on from. */
  readonly unfinished: readonly ProgramResult[];
  readonly comparisons: readonly Comparison[];
}

/** The figures of a measurement or a comparison that tables and plots show. */
export function shownOf<Whole extends Measurement | Comparison>(
  results: BenchResults,
  whole: Whole,
): Whole | Whole['net'] | undefined {
  return results.net ? whole.net : whole;
}

export function describeMachine(): Machine {
  return {
    processor: cpus()[0]?.model.trim() ?? 'unknown',
    cores: availableParallelism(),
    memoryBytes: totalmem(),
    system: `${platform()} ${release()} ${arch()}`,
    node: process.version,
  };
}
