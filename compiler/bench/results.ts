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

/** One program under one contender. Only one whose status is `ok` has a median. */
export interface Measurement {
  readonly contender: string;
  readonly status: MeasurementStatus;
  readonly detail?: string;
  readonly compileMilliseconds?: number;
  readonly codeBytes?: number;
  readonly runMilliseconds: readonly number[];
  readonly medianMilliseconds?: number;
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
