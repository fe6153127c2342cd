/** What a pass and an analysis are, and what the pass manager offers them. */
import type { Program } from '../ir/program.js';
import type { Settings } from '../options.js';
import type { Position } from '../source/position.js';
import type { Report } from './report.js';

/** Something that has a place in the source, such as a term or a lambda. */
export interface Located {
  readonly at: Position | undefined;
}

export interface AnalysisContext {
  readonly settings: Settings;
  /** The answer for the program as it was after the last pass that changed what it rests on. */
  analysis<Result>(analysis: Analysis<Result>): Result;
  /** Records something worth knowing that is no transformation, such as a fallback. */
  note(subject: Located, message: string): void;
}

export interface PassContext extends AnalysisContext {
  /**
   * Call this before each transformation, and make it only if the answer is true. It records the
   * remark, and lets `--bisect-limit` stop the optimizer at any step.
   */
  apply(subject: Located, message: string): boolean;
  /** Records why a transformation was not made. */
  missed(subject: Located, message: string): void;
  /** From now on, `analysis` is answered by `compute`. */
  provide<Result>(analysis: Analysis<Result>, compute: Analysis<Result>['compute']): void;
}

export interface Analysis<Result> {
  readonly name: string;
  /** Must not change the program. */
  readonly compute: (program: Program, context: AnalysisContext) => Result;
}

export type OptionValue = string | number | boolean;
export type PassOptions = Readonly<Record<string, OptionValue>>;

/** An option whose default is `false` may be set to `true`. */
type Settable<Options> = {
  readonly [Name in keyof Options]: Options[Name] extends boolean ? boolean : Options[Name];
};

export interface Pass<Options extends PassOptions = PassOptions> {
  readonly name: string;
  readonly summary: string;
  /** A plug-in runs just before the first run of the pass with this name. */
  readonly before?: string;
  /** A plug-in runs just after the last run, at the level chosen, of the pass with this name. */
  readonly after?: string;
  /** Its options with their defaults, which give their types too. */
  readonly options?: Options;
  /** What a plug-in adds to `schemec analyze`. */
  readonly reports?: readonly Report[];
  /** Analyses whose answers stay sound, if not as sharp as they could be, whatever it does. */
  readonly preserves?: readonly Analysis<unknown>[];
  /** Loads what these settings need, once for each compilation, and gives what to use as `run`. */
  load?(settings: Settings): Promise<Pass['run']>;
  /** It may leave unreachable blocks and lambdas behind. */
  run(program: Program, context: PassContext, options: Settable<Options>): void;
}

export function definePass<Options extends PassOptions>(pass: Pass<Options>): Pass<Options> {
  return pass;
}

export function defineAnalysis<Result>(analysis: Analysis<Result>): Analysis<Result> {
  return analysis;
}
