/** Turns the core language into the code of the sandbox's machine, and resolves its variables. */
import { fault } from '../../runtime/errors.js';
import { unspecified, type Value } from '../../runtime/values.js';
import { filling, type At } from '../expander/build.js';
import type * as core from '../expander/core.js';
import { complete, descend, type Recursion } from '../recursion.js';
import { CompileError } from '../source/diagnostic.js';
import {
  asValue,
  Branch,
  Builtin,
  Call,
  Closure,
  Declaration,
  Direct,
  Lambda,
  Sequel,
  type Cell,
  type Clause,
  type Code,
  type Locals,
} from './code.js';

/** What code refers to beyond its own variables. */
export interface Surroundings {
  /** The latest place in the user's code at which something could fail. */
  readonly progress: { at: At };
  /** `undefined` if the variable is no top level's. */
  cellOf(variable: core.CoreVariable): Cell | undefined;
  /** Runs what defines a variable that has no value yet. */
  define(variable: core.CoreVariable): Value;
  /** The procedure that takes the place of a primitive here, if one does. */
  standInFor(form: core.PrimitiveReference): core.Reference | undefined;
  constantOf(form: core.Literal | core.PrimitiveReference | core.RecordOperation): Value;
}

const greatestHeight = 24;

export function prepare(form: core.TopLevelForm, surroundings: Surroundings): Code {
  return complete(new Preparation(surroundings).form(form));
}

function constant(value: Value): Direct {
  return new Direct(() => value);
}

function isDirect(code: Code): code is Direct {
  return code.kind === 'direct' && code.height < greatestHeight;
}

function over(parts: readonly Direct[], value: Direct['value']): Direct {
  const steps = parts.reduce((sum, part) => sum + part.steps, 1);
  return new Direct(value, steps, 1 + parts.reduce((most, part) => Math.max(most, part.height), 0));
}

function outerBy(locals: Locals, distance: number): Locals {
  for (; distance > 0; distance--) locals = locals[0]!;
  return locals;
}

class Preparation {
  private readonly places = new Map<core.CoreVariable, { depth: number; index: number }>();
  private depth = 0;

  constructor(private readonly surroundings: Surroundings) {}

  *form(form: core.TopLevelForm): Recursion<Code> {
    switch (form.kind) {
      case 'primitive': {
        const standIn = this.surroundings.standInFor(form);
        return standIn ? this.reference(standIn) : constant(this.surroundings.constantOf(form));
      }
      case 'literal':
      case 'record':
        return constant(this.surroundings.constantOf(form));
      case 'unbound':
        return this.operation(unbound(form.name), [], form.at);
      case 'reference':
        return this.reference(form);
      case 'define':
      case 'set':
        return this.store(form, yield* descend(this.form(form.value)));
      case 'if':
        return this.branch(yield* this.each([form.test, form.consequent, form.alternative]));
      case 'begin':
        return (yield* this.each(form.body)).reduceRight(
          (next, first) => new Sequel('sequence', first, next),
        );
      case 'call':
        return this.call(form, yield* this.each([form.operator, ...form.operands]));
      case 'lambda':
        return yield* this.lambda(form.name, [form]);
      case 'case-lambda':
        return yield* this.lambda(form.name, form.clauses);
      case 'let':
        return yield* this.let(form);
      case 'letrec*':
        return yield* this.letrec(form);
    }
  }

  private *each(forms: readonly core.TopLevelForm[]): Recursion<Code[]> {
    const codes: Code[] = [];
    for (const form of forms) codes.push(yield* descend(this.form(form)));
    return codes;
  }

  private branch(parts: Code[]): Code {
    if (!parts.every(isDirect)) return new Branch(parts[0], parts[1], parts[2]);
    const [test, consequent, alternative] = parts.map(({ value }) => value);
    return over(parts, (locals) => (test(locals) !== false ? consequent : alternative)(locals));
  }

  private call({ operator, at }: core.Application, parts: Code[]): Code {
    const isKnown =
      (operator.kind === 'primitive' && !this.surroundings.standInFor(operator)) ||
      operator.kind === 'record';
    const callee: unknown = isKnown && this.surroundings.constantOf(operator);
    const operands = parts.slice(1);
    if (callee instanceof Builtin && callee.run !== undefined && operands.every(isDirect)) {
      return this.operation(callee.run, operands, at);
    }
    return new Call(parts, at);
  }

  private operation(run: (operands: Value[]) => Value, operands: Direct[], at: At): Direct {
    const { progress } = this.surroundings;
    const parts = operands.map(({ value }) => value);
    const [first, second] = parts;
    const finish = (values: Value[]): Value => {
      if (at !== undefined) progress.at = at;
      return run(values);
    };
    if (parts.length === 1) return over(operands, (locals) => finish([first(locals)]));
    if (parts.length === 2)
      return over(operands, (locals) => finish([first(locals), second(locals)]));
    return over(operands, (locals) => finish(parts.map((part) => part(locals))));
  }

  private *lambda(name = 'lambda', forms: readonly core.Lambda[]): Recursion<Code> {
    const clauses: Clause[] = [];
    for (const { parameters, rest, body } of forms) {
      this.enter(parameters.concat(rest ?? []));
      const code = yield* descend(this.form(body));
      this.depth--;
      clauses.push({ required: parameters.length, hasRest: rest !== undefined, body: code });
    }
    const lambda = new Lambda(name, clauses);
    return new Direct((locals) => asValue(new Closure(lambda, locals)), 2);
  }

  private *let({ bindings, body }: core.Let): Recursion<Code> {
    const values: Code[] = [];
    for (const { variable, value } of bindings) {
      values.push(yield* descend(this.form(value)));
      this.enter([variable]);
    }
    const code = yield* descend(this.form(body));
    this.depth -= bindings.length;
    return values.reduceRight((next, value) => new Sequel('binding', value, next), code);
  }

  private *letrec({ bindings, together, body }: core.Let): Recursion<Code> {
    this.enter(bindings.map(({ variable }) => variable));
    const mayReturnTwice = bindings.some(({ value }) => value.kind !== 'lambda');
    const [first, next] = yield* this.each([filling(bindings, mayReturnTwice && !!together), body]);
    this.depth--;
    return new Declaration(bindings.length, new Sequel('sequence', first, next));
  }

  private enter(variables: readonly core.CoreVariable[]): void {
    const depth = ++this.depth;
    variables.forEach((variable, i) => this.places.set(variable, { depth, index: i + 1 }));
  }

  private reference({ variable, at }: core.Reference): Direct {
    const { surroundings } = this;
    const missing = (isLocal: boolean): Value => {
      if (at !== undefined) surroundings.progress.at = at;
      if (isLocal) throw fault(`${variable.name}: used before its definition`);
      return surroundings.define(variable);
    };
    const place = this.places.get(variable);
    if (place === undefined) {
      const cell = this.cellOf(variable, at);
      return new Direct(() => (cell.value === undefined ? missing(false) : cell.value));
    }
    const [distance, index] = [this.depth - place.depth, place.index];
    const load = (locals: Locals): Value => {
      const value = outerBy(locals, distance)[index] as Value | undefined;
      return value === undefined ? missing(true) : value;
    };
    return new Direct(load, 1 + (distance >> 3));
  }

  /** The value is given a scope of its own, and stored from there. */
  private store({ kind, variable, at }: core.Definition | core.Assignment, value: Code): Code {
    const place = this.places.get(variable);
    const distance = place === undefined ? 0 : this.depth - place.depth + 1;
    const cell = place === undefined ? this.cellOf(variable, at) : undefined;
    const put = (locals: Locals): Value => {
      if (cell === undefined) {
        outerBy(locals, distance)[place!.index] = locals[1];
      } else {
        if (kind === 'set' && cell.value === undefined) this.surroundings.define(variable);
        cell.value = locals[1];
      }
      return unspecified;
    };
    return new Sequel('binding', value, new Direct(put, 1 + (distance >> 3)));
  }

  private cellOf(variable: core.CoreVariable, at: At): Cell {
    const cell = this.surroundings.cellOf(variable);
    if (cell !== undefined) return cell;
    const name = variable.at === undefined ? 'this local variable' : variable.name;
    throw new CompileError(`${name} has no value yet when this macro runs`, at, [
      { message: 'the code of a macro can use what is imported or defined at top level' },
    ]);
  }
}

function unbound(name: string): () => never {
  return () => {
    throw fault(`unbound variable: ${name}`);
  };
}
