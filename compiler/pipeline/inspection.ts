/** An inspection looks for likely mistakes in a program that compiles. `schemec check` runs them. */
import type { Call, Check, Term } from '../ir/graph.js';
import type { Program } from '../ir/program.js';
import type { Diagnostic } from '../source/diagnostic.js';
import type { Position } from '../source/position.js';
import type { AnalysisContext, Pass } from './pass.js';

export interface Inspection {
  readonly name: string;
  /** Run first, on a copy of the program that is its own, whatever passes the options ask for. */
  readonly prepare: readonly Pass[];
  find(program: Program, context: AnalysisContext): Warning[];
}

export interface Warning extends Diagnostic {
  readonly claim?: Claim;
}

/** What a warning says of the running program. `--check-facts` makes the program assert it. */
export type Claim =
  /** No code from this stretch of the source ever runs. */
  | { readonly kind: 'dead'; readonly within: Pick<Position, 'file' | 'start' | 'end'> }
  | {
      /** The warning is given only if a run is found that fails here, unless it `isEvident`. */
      readonly kind: 'fails';
      readonly term: Call | Check;
      /** It is proved to fail every time that it is reached. */
      readonly always: boolean;
      /** It is then a mistake whatever the tests before it answer. */
      readonly isEvident: boolean;
      /** It was seen to fail in a run that no input can change. */
      readonly inEveryRun?: boolean;
    };

/** The same for each copy that a macro or another lowering makes of one term of the source. */
export function sourceKeyOf(term: Term): string {
  const what = term.kind === 'check' ? term.message : term.kind;
  return `${what} ${term.at?.start} ${term.at?.file.path}`;
}
