/**
 * The core language: what is left when macros and libraries have been expanded away. It is
 * alphatized by construction, since a variable is an object and its name is only for people.
 *
 * `at` is `undefined` in the code of the standard libraries, whose faults belong to their caller.
 * What a standard macro makes in the user's code has the position of the macro's use.
 */
import type { Lineage, Value } from '../../runtime/values.js';
import type { PreparedUnit } from '../link/prepared/unit.js';
import type { Position } from '../source/position.js';

export interface CoreProgram {
  /** The libraries' forms and then the program's, in the order in which they run. */
  readonly forms: readonly TopLevelForm[];
  /** What `define-foreign` takes from JavaScript modules, by the key that the code knows it by. */
  readonly foreignImports?: ReadonlyMap<string, ForeignImport>;
  /** Present if the file is a library. */
  readonly library?: EntryLibrary | undefined;
  /** Present if it uses `eval`, until prepared units take the table's place. */
  readonly evalTable?: EvalTable | undefined;
  /** Present if it runs together with code that was compiled apart from it. */
  readonly prepared?: readonly PreparedUnit[];
}

/** What `(%compiled-values)` has become. */
export interface EvalTable {
  readonly expression: Expression;
  readonly entries: ReadonlyMap<Value, Expression>;
  /** Those of the standard variables: the library's name in brackets, and a number. */
  readonly keys: ReadonlyMap<CoreVariable, string>;
}

export interface ForeignImport {
  readonly specifier: string;
  readonly name: string;
}

export interface EntryLibrary {
  readonly name: string;
  /** In the order in which the last form hands them over. */
  readonly exports: readonly { readonly name: string; readonly value: Expression }[];
}

export type TopLevelForm = Definition | Expression;

/** A variable has one definition. A second `define` of its name is an assignment. */
export interface Definition extends Binding {
  readonly kind: 'define';
  readonly at: Position | undefined;
}

export interface CoreVariable {
  readonly name: string;
  /** Where the name is bound. */
  readonly at: Position | undefined;
  assigned: boolean;
}

export interface Binding {
  readonly variable: CoreVariable;
  readonly value: Expression;
}

export type Expression =
  | Literal
  | Reference
  | Unbound
  | PrimitiveReference
  | RecordOperation
  | Assignment
  | Conditional
  | Lambda
  | CaseLambda
  | Application
  | Sequence
  | Let;

interface Located {
  readonly at: Position | undefined;
}

/** A quoted datum, which may be cyclic, or the unspecified value. */
export interface Literal extends Located {
  readonly kind: 'literal';
  readonly value: Value;
  /** Takes its place where the code runs beside the expander: it has identifiers that know their scope. */
  readonly live?: Value;
}

export interface Reference extends Located {
  readonly kind: 'reference';
  readonly variable: CoreVariable;
}

/** A name with no binding: an error when it is reached. */
export interface Unbound extends Located {
  readonly kind: 'unbound';
  readonly name: string;
}

/** An entry in the table of primitives, as an operator or as a value. */
export interface PrimitiveReference extends Located {
  readonly kind: 'primitive';
  readonly name: string;
}

/** One for each `define-record-type` in the expanded program; compared by identity. */
export interface RecordShape {
  readonly name: string;
  /** The fields that `write` shows. */
  readonly fieldNames: readonly string[];
  /** Counts hidden fields too, which come last. */
  readonly fieldCount: number;
  /** Present if the type is R6RS's. */
  readonly lineage?: Lineage<RecordShape>;
}

/**
 * `type` is the type's descriptor. The others are procedures: `construct` takes every field in
 * order, and `get` and `set` check their first argument. All but `construct` take the records of
 * descendants too, and the procedures of a template take the type as a last argument.
 */
export interface RecordOperation extends Located {
  readonly kind: 'record';
  readonly shape: RecordShape;
  readonly operation: 'type' | 'construct' | 'test' | 'get' | 'set';
  /** Which field `get` and `set` reach. */
  readonly field: number;
  /** The name that faults are reported under. */
  readonly name: string;
}

export interface Assignment extends Located {
  readonly kind: 'set';
  /** It may give the variable its first value, where any other would be an error. */
  readonly initializes?: boolean;
  readonly variable: CoreVariable;
  readonly value: Expression;
}

export interface Conditional extends Located {
  readonly kind: 'if';
  readonly test: Expression;
  readonly consequent: Expression;
  readonly alternative: Expression;
}

export interface Lambda extends Located {
  readonly kind: 'lambda';
  /** The name that it is defined or bound under, if any. */
  readonly name: string | undefined;
  readonly parameters: readonly CoreVariable[];
  readonly rest: CoreVariable | undefined;
  readonly body: Expression;
}

export interface CaseLambda extends Located {
  readonly kind: 'case-lambda';
  readonly name: string | undefined;
  readonly clauses: readonly Lambda[];
}

/** The operator is evaluated first, then the operands from left to right. */
export interface Application extends Located {
  readonly kind: 'call';
  readonly operator: Expression;
  readonly operands: readonly Expression[];
}

/** Never empty. */
export interface Sequence extends Located {
  readonly kind: 'begin';
  readonly body: readonly Expression[];
}

/**
 * Bindings are evaluated in order. Those of a `let` may refer to earlier ones, which makes it
 * `let*` too; those of a `letrec*` may refer to any.
 */
export interface Let extends Located {
  readonly kind: 'let' | 'letrec*';
  /** It is a `letrec`: when one value returns a second time, every variable is given its own again. */
  readonly together?: boolean;
  readonly bindings: readonly Binding[];
  readonly body: Expression;
}

export function isLambda(form: TopLevelForm): form is Lambda | CaseLambda {
  return form.kind === 'lambda' || form.kind === 'case-lambda';
}

export function subexpressions(form: TopLevelForm): readonly Expression[] {
  switch (form.kind) {
    case 'literal':
    case 'reference':
    case 'unbound':
    case 'primitive':
    case 'record':
      return [];
    case 'define':
    case 'set':
      return [form.value];
    case 'if':
      return [form.test, form.consequent, form.alternative];
    case 'lambda':
      return [form.body];
    case 'case-lambda':
      return form.clauses;
    case 'call':
      return [form.operator, ...form.operands];
    case 'begin':
      return form.body;
    case 'let':
    case 'letrec*':
      return [...form.bindings.map((binding) => binding.value), form.body];
  }
}

/** Visits a form and all within it, parents first and from left to right. */
export function walk(root: TopLevelForm, visit: (form: TopLevelForm) => void): void {
  const pending = [root];
  for (let form = pending.pop(); form !== undefined; form = pending.pop()) {
    visit(form);
    const parts = subexpressions(form);
    for (let i = parts.length - 1; i >= 0; i--) pending.push(parts[i]);
  }
}
