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

/** One program under one contender. Only one whose status is `ok` has a median. */
export interface Measurement {
  readonly contender: string;
  readonly status: MeasurementStatus;
  readonly detail?: string;
  readonly compileMilliseconds?: number;
  readonly codeBytes?: number;
  readonly runMilliseconds: readonly number[];
  readonly medianMilliseconds?: number;
  readonly interval?: Interval;
  readonly ratio?: TimeRatio;
  readonly peakBytes?: number;
  readonly counts?: Counts;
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
  /** In the order of the contenders. */
  readonly measurements: readonly Measurement[];
}

/** A contender's time over the baseline's, across the programs that both got right. */
export interface Comparison {
  readonly contender: string;
  readonly programs: number;
  readonly geometricMean?: number;
  readonly interval?: Interval;
  readonly withinNoise?: boolean;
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
  readonly interrupted: boolean;
  /** The first is the baseline. */
  readonly contenders: readonly Contender[];
  readonly programs: readonly ProgramResult[];
  /** The whole rounds of programs that lack some runs, for a later run to go on from. */
  readonly unfinished: readonly ProgramResult[];
  readonly comparisons: readonly Comparison[];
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
