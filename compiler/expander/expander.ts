/**
 * What a built-in form, a macro transformer or a library form is given to expand its parts with. They
 * depend on this alone, so none knows of the others, nor of how libraries are found.
 */
import type { Recursion } from '../recursion.js';
import type { Identifier, List, Syntax } from '../syntax/syntax.js';
import type { Budget } from './budget.js';
import type { At } from './build.js';
import type { CoreVariable, Expression, ForeignImport } from './core.js';
import type { Environment } from './environment.js';
import type { SourceFiles } from './files/source-files.js';
import type { Meaning } from './meanings.js';
import type { RecordNames } from './record-names.js';
import type { Reporter } from './reporter.js';
import type { MacroRunner } from './transformers/runner.js';
import type { SyntaxObjects } from './transformers/syntax-objects.js';

export interface Expander {
  readonly environment: Environment;
  readonly budget: Budget;
  readonly reporter: Reporter;
  readonly files: SourceFiles;
  readonly foreignImports: Map<string, ForeignImport>;
  readonly recordNames: RecordNames;
  readonly runner: MacroRunner;
  readonly syntaxObjects: SyntaxObjects;

  readonly libraries: {
    exists(name: string): boolean;
    /** The value of one of a standard library's names, whatever the program imports. */
    exported(library: string, name: string, at: At): Expression;
  };

  /** What becomes of names with no binding. */
  readonly unbound: {
    assignment(name: Identifier, value: Expression): Expression;
    checkTopLevelForm(form: List): void;
  };

  /** An error is reported, and its form replaced, so that expansion goes on. */
  expand(syntax: Syntax): Recursion<Expression>;
  expandEach(forms: readonly Syntax[]): Recursion<Expression[]>;
  expandSequence(forms: readonly Syntax[], at: At): Recursion<Expression>;
  /** Rewrites a form until it is not the use of a macro. */
  expandMacros(syntax: Syntax): Syntax;

  /** The expression for a name with this meaning, unless that is a keyword. */
  valueOf(meaning: Meaning, at: At): Expression | undefined;
  /** For a variable that may be a standard library's. */
  referTo(variable: CoreVariable, at: At): Expression;
}
