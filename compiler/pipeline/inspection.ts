/** An inspection looks for likely mistakes in a program that compiles. `schemec check` runs them. */
import type { Program } from '../ir/program.js';
import type { Diagnostic } from '../source/diagnostic.js';
import type { AnalysisContext, Pass } from './pass.js';

export interface Inspection {
  readonly name: string;
  /** Run first, on a copy of the program that is its own, whatever passes the options ask for. */
  readonly prepare: readonly Pass[];
  find(program: Program, context: AnalysisContext): Diagnostic[];
}
