/**
 * Turns the core language into the tagged vectors that (schemec evaluator) runs, and resolves its
 * variables. A local is a distance along a list of values, and a global is a pair of its value and
 * its name.
 */
import { arrayToList, Pair, symbolOf, type Value } from '../../runtime/values.js';
import { filling } from '../expander/build.js';
import type { CoreVariable, Lambda, Let, TopLevelForm } from '../expander/core.js';
import { complete, descend, type Recursion } from '../recursion.js';
import { RecordProcedures } from './record-procedures.js';

/** A variable of the running program. */
export type Compiled =
  { readonly value: Value } | { readonly getter: Value; readonly setter?: Value | undefined };

function node(tag: string, ...parts: Value[]): Value {
  return [symbolOf(tag), ...parts];
}

function callOf(procedure: Value, ...operands: Value[]): Value {
  return node('call', node('constant', procedure), arrayToList(operands));
}

export class Translation {
  readonly primitives = new Map<string, Value>();
  readonly compiled = new Map<CoreVariable, Compiled>();
  private readonly cells = new WeakMap<CoreVariable, Pair>();
  private readonly records = new RecordProcedures();
  /** The place of each local in sight, counted from the outermost. */
  private readonly locals = new Map<CoreVariable, { place: number; recursive: boolean }>();

  /** `unassigned` is what a variable holds before its definition has run. */
  constructor(private readonly unassigned: Value) {}

  translate(forms: readonly TopLevelForm[]): Value {
    return arrayToList(forms.map((form) => complete(this.form(form))));
  }

  /** The value of a global that evaluated code has defined. */
  valueOf(variable: CoreVariable): Value | undefined {
    const value = this.cells.get(variable)?.car;
    return value === this.unassigned ? undefined : value;
  }

  private *form(form: TopLevelForm): Recursion<Value> {
    switch (form.kind) {
      case 'literal':
        return node('constant', form.live ?? form.value);
      case 'primitive':
        return node('constant', this.primitives.get(form.name)!);
      case 'record':
        return node('constant', this.records.valueOf(form));
      case 'unbound':
        return node('global', new Pair(this.unassigned, symbolOf(form.name)));
      case 'reference':
        return this.reference(form.variable);
      case 'define':
      case 'set':
        return this.store(form.kind, form.variable, yield* descend(this.form(form.value)));
      case 'if':
        return node('if', ...(yield* this.each([form.test, form.consequent, form.alternative])));
      case 'begin':
        return node('begin', arrayToList(yield* this.each(form.body)));
      case 'call': {
        const operator = yield* descend(this.form(form.operator));
        return node('call', operator, arrayToList(yield* this.each(form.operands)));
      }
      case 'lambda':
        return node('lambda', nameOf(form), arrayToList([yield* this.clause(form)]));
      case 'case-lambda': {
        const clauses: Value[] = [];
        for (const clause of form.clauses) clauses.push(yield* this.clause(clause));
        return node('lambda', nameOf(form), arrayToList(clauses));
      }
      case 'let':
        return yield* this.let(form);
      case 'letrec*':
        return yield* this.letrec(form);
    }
  }

  private *each(forms: readonly TopLevelForm[]): Recursion<Value[]> {
    const nodes: Value[] = [];
    for (const form of forms) nodes.push(yield* descend(this.form(form)));
    return nodes;
  }

  private *clause({ parameters, rest, body }: Lambda): Recursion<Value> {
    const variables = parameters.concat(rest ?? []);
    for (const variable of variables) this.push(variable, false);
    const code = yield* descend(this.form(body));
    for (const variable of variables) this.locals.delete(variable);
    return [parameters.length, rest !== undefined, code];
  }

  private *let({ bindings, body }: Let): Recursion<Value> {
    const values: Value[] = [];
    for (const { variable, value } of bindings) {
      values.push(yield* descend(this.form(value)));
      this.push(variable, false);
    }
    const code = yield* descend(this.form(body));
    for (const { variable } of bindings) this.locals.delete(variable);
    return values.reduceRight((inner, value) => node('let', value, inner), code);
  }

  private *letrec({ bindings, together, body }: Let): Recursion<Value> {
    for (const { variable } of bindings) this.push(variable, true);
    const mayReturnTwice = bindings.some(({ value }) => value.kind !== 'lambda');
    const steps = yield* this.each([filling(bindings, mayReturnTwice && !!together), body]);
    for (const { variable } of bindings) this.locals.delete(variable);
    return node('declare', bindings.length, node('begin', arrayToList(steps)));
  }

  private push(variable: CoreVariable, recursive: boolean): void {
    this.locals.set(variable, { place: this.locals.size + 1, recursive });
  }

  private reference(variable: CoreVariable): Value {
    const local = this.locals.get(variable);
    if (local !== undefined) {
      const distance = this.locals.size - local.place;
      return node(local.recursive ? 'declared' : 'local', distance, symbolOf(variable.name));
    }
    const compiled = this.compiled.get(variable);
    if (compiled === undefined) return node('global', this.cellOf(variable));
    return 'value' in compiled ? node('constant', compiled.value) : callOf(compiled.getter);
  }

  private store(kind: 'define' | 'set', variable: CoreVariable, value: Value): Value {
    const local = this.locals.get(variable);
    if (local !== undefined) return node('set-local', this.locals.size - local.place, value);
    const compiled = this.compiled.get(variable);
    if (compiled && 'setter' in compiled && compiled.setter) {
      if (kind === 'define') return callOf(compiled.setter, value);
      // The getter fails if the variable is not yet defined, which the setter does not mind.
      const steps = [callOf(compiled.getter), callOf(compiled.setter, node('local', 0))];
      return node('let', value, node('begin', arrayToList(steps)));
    }
    return node(kind === 'set' ? 'set-global' : 'define', this.cellOf(variable), value);
  }

  private cellOf(variable: CoreVariable): Pair {
    let cell = this.cells.get(variable);
    if (cell === undefined) {
      this.cells.set(variable, (cell = new Pair(this.unassigned, symbolOf(variable.name))));
    }
    return cell;
  }
}

function nameOf({ name }: { name: string | undefined }): Value {
  return symbolOf(name ?? 'lambda');
}
