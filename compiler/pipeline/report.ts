/** A report shows an analysis's answer in source terms. `schemec analyze NAME` prints one. */
import type { Program } from '../ir/program.js';
import type { Settings } from '../options.js';
import type { Position } from '../source/position.js';
import type { AnalysisContext, Pass } from './pass.js';

export interface ReportContext extends AnalysisContext {
  readonly filename: string;
  /** `LINE:COLUMN` in the file given, and `PATH:LINE:COLUMN` in any other. */
  place(at: Position): string;
}

export interface Report<Data = unknown> {
  readonly name: string;
  /** The passes to run first, given those that the options ask for. */
  prepare(scheduled: readonly Pass[]): readonly Pass[];
  /** Loads what these settings need, and gives what to use as `compute`. */
  load?(settings: Settings): Promise<Report<Data>['compute']>;
  /** The answer, which must be fit for JSON. */
  compute(program: Program, context: ReportContext): Data;
  /** The same answer for people. */
  format(data: Data): string;
}
