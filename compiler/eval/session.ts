/**
 * The expander as a running program uses it. One session serves all of the program's environments, so
 * that each library is instantiated once.
 */
import { fault } from '../../runtime/errors.js';
import { listToArray, Opaque, Pair, SchemeSymbol, type Value } from '../../runtime/values.js';
import { assignment, call, literal, reference, temporary } from '../expander/build.js';
import type { CoreVariable, TopLevelForm } from '../expander/core.js';
import { TopLevel, type FreeName } from '../expander/environment.js';
import { Expansion } from '../expander/expansion.js';
import { StandardLibraries } from '../expander/libraries/standard-libraries.js';
import { TextbookDialect } from '../expander/libraries/textbook-dialect.js';
import type { Meaning } from '../expander/meanings.js';
import { expandTopLevel } from '../expander/top-level.js';
import { remember } from '../remember.js';
import { CompileError } from '../source/diagnostic.js';
import { syntaxOf } from '../syntax/syntax-of.js';
import { RunTimeFiles } from './run-time-files.js';
import { EvalRunner, Raised } from './runner.js';
import { Translation, type Compiled } from './translation.js';

export class EvalEnvironment extends Opaque {
  readonly top = new TopLevel('interactive', 'the environment');

  constructor(readonly session: Session) {
    super('environment');
  }
}

export class Session extends Opaque {
  readonly translation: Translation;
  private readonly expansion: Expansion;
  private readonly dialect: TextbookDialect | undefined;
  /** These give the dialect's values to variables that the present datum is the first to use. */
  private readonly firstValues: TopLevelForm[] = [];

  /** `keys` and `values` are those of `%compiled-values`. */
  constructor(keys: readonly Value[], values: readonly Value[], unassigned: Value) {
    super('session');
    const translation = (this.translation = new Translation(unassigned));
    const standard = new Map<string, Value>();
    const libraries = new Map<string, Map<string, Meaning>>();
    const sources = new Map<string, string>();
    keys.forEach((key, i) => {
      if (key instanceof SchemeSymbol) {
        (key.name.startsWith('(') ? standard : translation.primitives).set(key.name, values[i]);
      } else if (key instanceof Pair) {
        const { name } = key.cdr as SchemeSymbol;
        const exports = remember(libraries, String(key.car), () => new Map());
        exports.set(name, this.compiledVariable(name, { getter: values[i] }));
      } else if (Array.isArray(key)) {
        sources.set(String(key[0]), String(values[i]));
      }
    });

    const expansion = (this.expansion = new Expansion(
      new RunTimeFiles(),
      translation.primitives.keys(),
      new StandardLibraries(sources),
      (whole) => new EvalRunner(whole, translation, this.takePrelude.bind(this)),
    ));
    if (keys.includes(true)) this.dialect = new TextbookDialect(expansion.libraries);
    for (const [name, exports] of libraries) expansion.libraries.provide(name, exports, 'library');
    expansion.standard.isCompiled = (key, variable) => {
      if (standard.has(key)) translation.compiled.set(variable, { value: standard.get(key)! });
      return standard.has(key);
    };
    expansion.unbound.late = {
      warns: false,
      reference: (free, at) => reference(this.declare(free), at),
      assignment: (free, value, at) => assignment(this.declare(free), value, at),
    };
  }

  /** `imports` is a list of import sets, or `true` for what a file with no `import` has. */
  environment(imports: Value): EvalEnvironment {
    const environment = new EvalEnvironment(this);
    const { libraries } = this.expansion;
    if (imports === true) environment.top.dialect = this.dialect;
    this.attempt(() => {
      if (imports === true) libraries.importStandard(environment.top);
      else
        this.expansion.environment.within(environment.top, () =>
          libraries.importAll(
            listToArray(imports).map((set) => syntaxOf(set)),
            environment.top,
          ),
        );
    });
    return environment;
  }

  /** Lets an environment reach a variable of the program. */
  share({ top }: EvalEnvironment, name: string, accessors: Compiled): void {
    top.definitions.set(name, this.compiledVariable(name, accessors));
  }

  /** A list of nodes to be run in order: those of newly needed libraries, then the datum's. */
  expand(datum: Value, { top }: EvalEnvironment): Value {
    const { expansion } = this;
    const { libraries } = expansion;
    const known = top.definitions.size;
    let own: TopLevelForm[] = [];
    try {
      this.attempt(() => {
        own = expandTopLevel([syntaxOf(datum)], top, expansion, (keyword, form) =>
          libraries.takeDeclaration(keyword, form, top),
        );
      });
    } catch (error) {
      // A definition that failed must not shadow an import.
      for (const name of [...top.definitions.keys()].slice(known)) top.definitions.delete(name);
      expansion.runner.noteExpanded(top, []);
      if (!(error instanceof Raised)) throw error;
      const raise = libraries.exported('scheme base', 'raise', undefined);
      own = [call(raise, [literal(error.object, undefined)], undefined)];
    }
    return this.translation.translate([...this.takePrelude(), ...own]);
  }

  private takePrelude(): TopLevelForm[] {
    const { standard, libraries } = this.expansion;
    return [
      standard.takeReached(),
      ...libraries.forms.splice(0),
      this.firstValues.splice(0),
    ].flat();
  }

  /** A name may be used before it is defined, as it may at a prompt. */
  private declare({ top, name }: FreeName): CoreVariable {
    const variable = temporary(name);
    top.definitions.set(name, { kind: 'variable', variable });
    const meaning = top.dialect?.get(name);
    const value = meaning && this.expansion.valueOf(meaning, undefined);
    if (value) this.firstValues.push({ kind: 'define', variable, value, at: undefined });
    return variable;
  }

  private compiledVariable(name: string, compiled: Compiled): Meaning {
    const variable = temporary(name);
    this.translation.compiled.set(variable, compiled);
    return { kind: 'variable', variable };
  }

  /** Makes a Scheme error of the first error in a step of expansion. */
  private attempt(step: () => void): void {
    const { budget, libraries, reporter } = this.expansion;
    const rollBack = libraries.checkpoint();
    budget.renew();
    this.expansion.syntaxObjects.forgetInputs();
    reporter.take();
    try {
      step();
    } catch (error) {
      if (error instanceof Raised) rollBack();
      if (!(error instanceof CompileError)) throw error;
      reporter.add(error.diagnostic);
    }
    const error = reporter.take().find(({ severity }) => severity === 'error');
    if (error === undefined) return;
    rollBack();
    const notes = (error.notes ?? []).map(({ message }) => `; ${message}`).join('');
    throw fault(`eval: ${error.message}${notes}`);
  }
}
