/** What runs the code of macros: a sandbox while a program is built, and the program itself under `eval`. */
import type { Value } from '../../../runtime/values.js';
import type { At } from '../build.js';
import type { CoreVariable, TopLevelForm } from '../core.js';
import type { TopLevel } from '../environment.js';
import type { Deferred } from '../meanings.js';

export interface MacroRunner {
  /** What is being expanded will run apart from the program, and must leave no trace in that. */
  readonly isExpandingApart: boolean;
  /** `at` is the form that is being expanded. Both may throw a `MacroFailure`. */
  evaluate(code: Deferred, at: At): Value;
  call(procedure: Value, argument: Value, at: At): Value;
  spend(steps: number): void;

  /** A macro may need a definition of a top level before its turn to be expanded has come. */
  noteDefinition(variable: CoreVariable, value: Deferred, top: TopLevel): void;
  noteExpanded(top: TopLevel, forms: readonly TopLevelForm[]): void;
  /** For a value that a macro has quoted, and that the program must make for itself. */
  variableFor?(value: Value): CoreVariable | undefined;
  /** The forms of a whole program, less those that only macros needed. */
  forRunTime(forms: TopLevelForm[]): TopLevelForm[];
}

/** Why the code of a macro did not return. */
export class MacroFailure {
  /** The latest call that the user's code made. */
  at: At;

  constructor(
    readonly cause:
      | { readonly kind: 'raised'; readonly object: Value }
      /** `what` follows the name of the macro, as in "cannot call exit". */
      | { readonly kind: 'refused' | 'exhausted'; readonly what: string },
  ) {}
}
