/**
 * Where the code of macros runs while a program is built. It has its own instance of each library,
 * which is made when the code first needs one of its variables, and it shares no state with the program.
 */
import { fault } from '../../runtime/errors.js';
import { featureNames } from '../../runtime/features.js';
import { restartIdentityHashes } from '../../runtime/hash.js';
import {
  arrayToList,
  symbolOf,
  unspecified,
  type Procedure,
  type Value,
} from '../../runtime/values.js';
import { RecordProcedures } from '../eval/record-procedures.js';
import { named, reference, temporary, type At } from '../expander/build.js';
import {
  walk,
  type CoreVariable,
  type Expression,
  type Literal,
  type PrimitiveReference,
  type RecordOperation,
  type Reference,
  type TopLevelForm,
} from '../expander/core.js';
import { deferred } from '../expander/definitions.js';
import type { FreeName, TopLevel } from '../expander/environment.js';
import type { Expansion } from '../expander/expansion.js';
import type { HostFiles } from '../expander/files/host-files.js';
import { managedPortsLibrary } from '../expander/library-names.js';
import type { Deferred } from '../expander/meanings.js';
import { MacroFailure, type MacroRunner } from '../expander/transformers/runner.js';
import { complete } from '../recursion.js';
import { remember } from '../remember.js';
import { CompileError } from '../source/diagnostic.js';
import { Builtins } from './builtins.js';
import { asValue, Builtin, Cell, type Code } from './code.js';
import { copyOfDatum } from './data.js';
import { filePrimitives } from './files.js';
import { callOf, Machine } from './machine.js';
import { exhausted, Meter } from './meter.js';
import { withOwnPorts } from './ports.js';
import { prepare, type Surroundings } from './preparation.js';
import { withoutMacroCode } from './pruning.js';
import { QuotedTypes } from './quoted-types.js';

interface Definition {
  readonly value: Deferred;
  readonly top: TopLevel;
}

/** Each level takes JavaScript's stack: a definition that needs another, or a macro within a macro's code. */
const deepestNesting = 100;

export class Sandbox implements MacroRunner, Surroundings {
  isExpandingApart = false;
  readonly progress: Machine;
  private readonly meter: Meter;
  private readonly quotedTypes: QuotedTypes;
  private builtins: Builtins | undefined;
  private readonly definitions = new Map<CoreVariable, Definition>();
  /** The forms of each of the user's libraries that has been expanded whole. */
  private readonly libraries = new Map<TopLevel, readonly TopLevelForm[]>();
  private readonly instantiated = new Set<TopLevel>();
  private readonly cells = new Map<CoreVariable, Cell>();
  /** Names that were not defined yet where the code was expanded. */
  private readonly lateNames = new Map<CoreVariable, FreeName>();
  private readonly underWay = new Set<CoreVariable>();
  /** Why a library could not give a variable its value. */
  private readonly refusals = new Map<CoreVariable, MacroFailure>();
  private readonly records = new RecordProcedures();
  private readonly constants = new Map<Literal | RecordOperation, Value>();
  private readonly transformers: Value[] = [];
  /** The code of the managed ports' library, where a primitive is just that. */
  private readonly unmanaged = new Set<TopLevelForm>();
  private use: At;
  private nesting = 0;

  constructor(
    private readonly expansion: Expansion,
    private readonly files: HostFiles,
  ) {
    this.quotedTypes = new QuotedTypes(expansion);
    this.meter = new Meter(this.sourceSize.bind(this), this.roots.bind(this));
    this.progress = new Machine(this.meter);
  }

  evaluate(code: Deferred, at: At): Value {
    const value = this.enter(at, () => this.run(prepare(this.expand(code), this)));
    this.transformers.push(value);
    return value;
  }

  call(procedure: Value, argument: Value, at: At): Value {
    return this.enter(at, () => this.run(callOf([procedure, argument])));
  }

  spend(steps: number): void {
    this.meter.spend(steps);
  }

  noteDefinition(variable: CoreVariable, value: Deferred, top: TopLevel): void {
    this.definitions.set(variable, { value, top });
  }

  noteExpanded(top: TopLevel, forms: readonly TopLevelForm[]): void {
    if (top.kind === 'library') this.libraries.set(top, forms);
  }

  variableFor(value: Value): CoreVariable | undefined {
    return this.quotedTypes.variableFor(value);
  }

  forRunTime(forms: TopLevelForm[]): TopLevelForm[] {
    if (this.transformers.length === 0) return forms;
    const { definitions, libraries } = this;
    const topOf = (variable: CoreVariable): TopLevel | undefined => definitions.get(variable)?.top;
    return withoutMacroCode(forms, { variables: new Set(this.cells.keys()), topOf, libraries });
  }

  cellOf(variable: CoreVariable): Cell | undefined {
    const isGlobal = this.definitions.has(variable) || this.lateNames.has(variable);
    return isGlobal ? remember(this.cells, variable, () => new Cell()) : undefined;
  }

  define(variable: CoreVariable): Value {
    const free = this.lateNames.get(variable);
    if (free !== undefined)
      return this.run(prepare(this.expand(deferred(() => this.lookUp(free))), this));
    const { value, top } = this.definitions.get(variable)!;
    const cell = this.cellOf(variable)!;
    if (this.libraries.has(top)) {
      this.instantiate(top);
    } else if (!this.underWay.has(variable)) {
      this.underWay.add(variable);
      try {
        const expression = this.expansion.environment.within(top, () => this.expand(value));
        if (top.title === `(${managedPortsLibrary})`)
          walk(expression, (form) => this.unmanaged.add(form));
        cell.value = this.run(prepare(named(expression, variable.name), this));
      } finally {
        this.underWay.delete(variable);
      }
    }
    if (cell.value !== undefined) return cell.value;
    throw this.refusals.get(variable) ?? fault(`${variable.name}: used before its definition`);
  }

  standInFor(form: PrimitiveReference): Reference | undefined {
    const library = this.expansion.libraries.standardInstances.get(managedPortsLibrary);
    const meaning = this.unmanaged.has(form) ? undefined : library?.exports.get(form.name);
    return meaning?.kind === 'variable'
      ? { kind: 'reference', variable: meaning.variable, at: form.at }
      : undefined;
  }

  constantOf(form: Literal | PrimitiveReference | RecordOperation): Value {
    if (form.kind === 'primitive') return asValue(this.builtins!.named(form.name));
    return remember(this.constants, form, () =>
      form.kind === 'literal' ? (form.live ?? copyOfDatum(form.value)) : this.recordOperation(form),
    );
  }

  private recordOperation(form: RecordOperation): Value {
    const value = this.records.valueOf(form);
    if (typeof value !== 'function') return value;
    return asValue(new Builtin(form.name, (operands) => (value as Procedure)(0, ...operands)!));
  }

  /** A form that would reach outside the sandbox is passed over: a macro may not need what it does. */
  private instantiate(library: TopLevel): void {
    if (this.instantiated.has(library)) return;
    this.instantiated.add(library);
    const { at } = this.progress;
    for (const form of this.libraries.get(library)!) {
      if (form.kind === 'define' && this.cells.get(form.variable)?.value !== undefined) continue;
      try {
        withOwnPorts(() => this.run(prepare(form, this)));
      } catch (thrown) {
        if (!(thrown instanceof MacroFailure) || thrown.cause.kind !== 'refused') throw thrown;
        if (form.kind === 'define') this.refusals.set(form.variable, thrown);
      }
    }
    this.progress.at = at;
  }

  private lookUp({ top, name }: FreeName): Expression {
    const { unbound } = this.expansion;
    const meaning = top.own(name) ?? top.dialect?.get(name);
    const value = meaning && this.expansion.valueOf(meaning, undefined);
    if (value !== undefined) return value;
    const notes = [{ message: 'the code of a macro needs it here', at: this.use }];
    const advice = meaning
      ? [{ message: 'it is a keyword, but only from a later place on' }]
      : unbound.suggestions(name);
    throw new CompileError(`${name} is not defined`, this.progress.at, [...advice, ...notes]);
  }

  private expand(code: Deferred): Expression {
    const { unbound, reporter } = this.expansion;
    const [wasApart, early] = [this.isExpandingApart, unbound.early];
    const late = (free: FreeName, at: At): Expression => {
      const variable = temporary(free.name);
      this.lateNames.set(variable, free);
      return reference(variable, at);
    };
    this.isExpandingApart = true;
    unbound.early = {
      warns: false,
      reference: late,
      assignment: ({ name }, _, at) => ({ kind: 'unbound', name, at }),
    };
    try {
      return this.nested(() => reporter.requireSuccess(() => complete(code())));
    } finally {
      [this.isExpandingApart, unbound.early] = [wasApart, early];
    }
  }

  /** What the code writes becomes a warning. */
  private enter(use: At, step: () => Value): Value {
    this.builtins ??= this.start();
    const outer = [this.use, this.progress.at] as const;
    [this.use, this.progress.at] = [use, undefined];
    try {
      return withOwnPorts(step, (text) => {
        const message = `a macro wrote: ${text}`;
        this.expansion.reporter.add({ severity: 'warning', message, at: use });
      });
    } finally {
      [this.use, this.progress.at] = outer;
    }
  }

  /** Each run has handlers and winds of its own. */
  private run(code: Code): Value {
    const cells = this.dynamicState();
    const outer = cells.map(([cell, initial]) => (cell.value === undefined ? initial : cell.value));
    for (const [cell, initial] of cells) cell.value = initial;
    try {
      return this.nested(() => this.progress.run(code));
    } catch (thrown) {
      if (thrown instanceof MacroFailure) thrown.at ??= this.progress.at;
      throw thrown;
    } finally {
      cells.forEach(([cell], i) => (cell.value = outer[i]));
    }
  }

  private dynamicState(): [cell: Cell, initial: Value][] {
    const control = this.expansion.libraries.standardInstances.get('schemec control')?.top;
    return Object.entries({ 'current-wind': false, 'current-handlers': null }).flatMap(
      ([name, initial]) => {
        const meaning = control?.definitions.get(name);
        return meaning?.kind === 'variable' ? [[this.cellOf(meaning.variable)!, initial]] : [];
      },
    );
  }

  private nested<T>(step: () => T): T {
    if (this.nesting >= deepestNesting) {
      throw exhausted(`needs definitions or macros that nest more than ${deepestNesting} deep`);
    }
    this.nesting++;
    try {
      return step();
    } finally {
      this.nesting--;
    }
  }

  private start(): Builtins {
    const { meter, progress } = this;
    restartIdentityHashes();
    return new Builtins(
      {
        ...filePrimitives(this.files, () => this.use, meter),
        features: () => arrayToList(featureNames.map(symbolOf)),
        '%on-fault!': ([handler]) => ((progress.faultHandler = handler), unspecified),
        '%uncaught': ([object]) => {
          throw new MacroFailure({ kind: 'raised', object });
        },
      },
      meter,
    );
  }

  private sourceSize(): number {
    return this.expansion.budget.characters;
  }

  private roots(): unknown[] {
    const held = [...this.cells.values(), ...this.constants.values()];
    return [this.progress.roots(), this.transformers, held];
  }
}
