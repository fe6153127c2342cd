/**
 * One-pass CPS conversion of one lambda's body. An expression is converted for one of three kinds of
 * continuation: `value` goes on in the current block, `deliver` passes the result to a label or
 * returns it, and `branch` goes to one of two labels. The last makes `and`, `or` and `not` in a test
 * plain control flow.
 */
import { stringOf } from '../../runtime/text/string.js';
import { symbolOf, unspecified } from '../../runtime/values.js';
import { filling } from '../expander/build.js';
import type * as core from '../expander/core.js';
import { isLambda } from '../expander/core.js';
import type { Closure, Label, Operand, Variable } from '../ir/graph.js';
import type { Program } from '../ir/program.js';
import { constant } from '../ir/terms.js';
import { mostCountedValues } from '../primitives/entries/control.js';
import type { StaticRecordType } from '../primitives/records.js';
import { primitiveNamed, primitives } from '../primitives/table.js';
import { Type } from '../primitives/types.js';
import { descend, type Recursion } from '../recursion.js';
import type { Position } from '../source/position.js';
import type { Builder } from './builder.js';
import type { BindingGroup, Census } from './census.js';
import { asValue, branchOnTests, finish, type Computation } from './computation.js';
import { accepts, type Operator } from './operators.js';
import type { Scope } from './scope.js';
import type { TopLevel } from './top-level.js';

/** What a conversion needs from the rest of the program. */
export interface Surroundings {
  readonly program: Program;
  readonly census: Census;
  readonly topLevel: TopLevel;
  readonly scope: Scope;
  operator(expression: core.Expression, isCalled?: boolean): Operator | undefined;
  operatorAsValue(operator: Operator): Operand;
  recordType(shape: core.RecordShape): StaticRecordType;
  staticLambda(source: core.Lambda | core.CaseLambda): Operand;
  closures(variable: Variable, source: core.Lambda | core.CaseLambda): Closure[];
}

/** An expression that does not open with bindings or effects. */
type Bare = Exclude<core.Expression, core.Let | core.Sequence>;

export class Conversion {
  constructor(
    private readonly around: Surroundings,
    private readonly builder: Builder,
  ) {}

  *value(whole: core.Expression, receiver?: Variable): Recursion<Operand> {
    const expression = yield* this.enter(whole);
    const computation = expression.kind === 'if' ? undefined : yield* this.compute(expression);
    const immediate = computation && asValue(this.builder, computation, expression.at);
    if (immediate !== undefined) return immediate;

    const next = this.builder.newBlock([receiver ?? this.around.program.newVariable()]);
    if (computation === undefined) yield* descend(this.deliver(expression, next.label));
    else finish(this.builder, computation, next.label, expression.at);
    this.builder.block = next;
    return next.parameters[0];
  }

  *deliver(whole: core.Expression, next: Label | undefined): Recursion<void> {
    const expression = yield* this.enter(whole);
    if (expression.kind !== 'if') {
      return finish(this.builder, yield* this.compute(expression), next, expression.at);
    }
    const { test, consequent, alternative } = expression;
    const yes = this.builder.newBlock([], consequent.at);
    const no = this.builder.newBlock([], alternative.at);
    yield* descend(this.branch(test, yes.label, no.label));
    this.builder.block = yes;
    yield* descend(this.deliver(consequent, next));
    this.builder.block = no;
    yield* descend(this.deliver(alternative, next));
  }

  private *branch(whole: core.Expression, yes: Label, no: Label): Recursion<void> {
    const expression = yield* this.enter(whole, true);
    if (expression.kind === 'if') return yield* this.branchOnConditional(expression, yes, no);
    if (expression.kind === 'call' && this.calls(expression, 'not', 1)) {
      this.noteOpenCoded('not', expression);
      return yield* descend(this.branch(expression.operands[0], no, yes));
    }

    const { builder } = this;
    const { at } = expression;
    const computation = yield* this.compute(expression);
    if (computation.kind === 'tests') return branchOnTests(builder, computation, yes, no, at);
    const value = computation.kind === 'value' ? computation.value : this.resultOf(computation, at);
    const tests = { primitive: primitiveNamed('%true?'), tests: [[value]] };
    branchOnTests(builder, tests, yes, no, at);
  }

  private *branchOnConditional(
    { test, consequent, alternative }: core.Conditional,
    yes: Label,
    no: Label,
  ): Recursion<void> {
    const arms = [consequent, alternative].map((arm) => {
      if (arm.kind === 'literal') return { label: arm.value === false ? no : yes };
      const block = this.builder.newBlock([], arm.at);
      return { label: block.label, block, arm };
    });
    yield* descend(this.branch(test, arms[0].label, arms[1].label));
    for (const { block, arm } of arms) {
      if (block === undefined) continue;
      this.builder.block = block;
      yield* descend(this.branch(arm, yes, no));
    }
  }

  private resultOf(computation: Computation, at: Position | undefined): Variable {
    const next = this.builder.newBlock([this.around.program.newVariable()]);
    finish(this.builder, computation, next.label, at);
    this.builder.block = next;
    return next.parameters[0];
  }

  /** Converts the bindings and effects that an expression opens with, and returns what is left. */
  private *enter(whole: core.Expression, asTest = false): Recursion<Bare> {
    for (let expression = whole; ;) {
      if (expression.kind === 'begin') {
        for (const effect of expression.body.slice(0, -1)) yield* descend(this.value(effect));
        expression = expression.body[expression.body.length - 1];
      } else if (expression.kind === 'let' || expression.kind === 'letrec*') {
        const disjunction = this.asDisjunction(expression, asTest);
        if (disjunction !== undefined) return disjunction;
        if (expression.kind === 'let') {
          for (const binding of expression.bindings) yield* this.bind(binding);
        } else {
          for (const group of this.around.census.plan(expression)) yield* this.bindGroup(group);
        }
        expression = expression.body;
      } else {
        const body: core.Expression | undefined =
          expression.kind === 'call' ? yield* this.bindValues(expression) : undefined;
        if (body === undefined) return expression as Bare;
        expression = body;
      }
    }
  }

  /** `(let ((t a)) (if t t b))` is `(if a #t b)` where no true value but `#t` can be seen. */
  private asDisjunction({ bindings, body, at }: core.Let, asTest: boolean): Bare | undefined {
    if (bindings.length !== 1 || body.kind !== 'if') return undefined;
    const [{ variable, value }] = bindings;
    const isIt = (part: core.Expression): boolean =>
      part.kind === 'reference' && part.variable === variable;
    if (variable.at !== undefined || !isIt(body.test) || !isIt(body.consequent)) return undefined;
    if (this.around.census.mentionsOf(variable) !== 2) return undefined;
    if (!asTest && !this.isPredicateCall(value)) return undefined;
    return { ...body, test: value, consequent: { kind: 'literal', value: true, at } };
  }

  private isPredicateCall(expression: core.Expression): boolean {
    const operator =
      expression.kind === 'call' && this.around.topLevel.resolve(expression.operator);
    if (operator === false || operator.kind !== 'primitive') return false;
    return primitives.get(operator.name)?.result === Type.boolean;
  }

  private calls({ operator, operands }: core.Application, name: string, count: number): boolean {
    const meaning = this.around.topLevel.resolve(operator);
    return meaning.kind === 'primitive' && meaning.name === name && operands.length === count;
  }

  private *bind({ variable, value }: core.Binding): Recursion<void> {
    const receiver = this.around.scope.receiver(variable);
    const operand = isLambda(value)
      ? this.close(receiver, value)
      : yield* descend(this.value(value, receiver));
    this.around.scope.bind(this.builder, variable, operand);
  }

  /** The lambdas of a recursive group are made at once; its other members need boxes. */
  private *bindGroup({ bindings, recursive, reentered }: BindingGroup): Recursion<void> {
    if (!recursive) return yield* this.bind(bindings[0]);
    const { scope } = this.around;
    const boxed: core.Binding[] = [];
    const closures: Closure[] = [];
    for (const { variable, value } of bindings) {
      if (isLambda(value) && !variable.assigned) {
        closures.push(...this.around.closures(scope.variable(variable), value));
      } else {
        scope.declare(this.builder, variable);
        boxed.push({ variable, value });
      }
    }
    if (closures.length > 0) {
      this.builder.add({ kind: 'closures', closures, args: [], at: closures[0].lambda.at });
    }
    if (reentered !== undefined) {
      yield* descend(this.value(filling(boxed, reentered === 'together')));
      return;
    }
    // A lambda has no place in the order of effects, so it must be there before any of them.
    boxed.sort((a, b) => Number(isLambda(b.value)) - Number(isLambda(a.value)));
    for (const { variable, value } of boxed) {
      scope.fill(this.builder, variable, yield* descend(this.value(value)));
    }
  }

  /** Binds the parameters of `(call-with-values producer (lambda …))`, and returns the body. */
  private *bindValues(call: core.Application): Recursion<core.Expression | undefined> {
    if (!this.calls(call, 'call-with-values', 2)) return undefined;
    const [producer, consumer] = call.operands;
    if (consumer.kind !== 'lambda' || consumer.rest !== undefined) return undefined;
    const count = consumer.parameters.length;
    if (count === 0 || count > mostCountedValues) return undefined;

    const { at } = call;
    this.noteOpenCoded('call-with-values', call);
    const isThunk = producer.kind === 'lambda' && !producer.rest && !producer.parameters.length;
    const produce: core.Expression = isThunk
      ? producer.body
      : { kind: 'call', operator: producer, operands: [], at };
    const values = yield* descend(this.value(produce));
    this.builder.expect('call-with-values', primitiveNamed(`%values${count}?`), values, at);
    consumer.parameters.forEach((parameter, i) => {
      const value = count === 1 ? values : this.builder.operate(`%value${i}`, [values], at);
      this.around.scope.bind(this.builder, parameter, value);
    });
    return consumer.body;
  }

  private close(variable: Variable, source: core.Lambda | core.CaseLambda): Variable {
    const closures = this.around.closures(variable, source);
    this.builder.add({ kind: 'closures', closures, args: [], at: source.at });
    return variable;
  }

  private *compute(expression: Exclude<Bare, core.Conditional>): Recursion<Computation> {
    if (expression.kind === 'set') {
      const value = yield* descend(this.value(expression.value));
      this.around.scope.write(this.builder, expression, value);
      return { kind: 'value', value: constant(unspecified) };
    }
    if (expression.kind !== 'call') return { kind: 'value', value: this.atom(expression) };

    const { operator: head, operands, at } = expression;
    const operator = this.around.operator(this.around.topLevel.resolve(head), true);
    const isOpenCoded = operator !== undefined && accepts(operator, operands.length);
    const args: Operand[] = [];
    for (const part of isOpenCoded ? operands : [head, ...operands]) {
      args.push(isAtom(part) ? this.atom(part) : yield* descend(this.value(part)));
    }
    if (!isOpenCoded) return { kind: 'call', callee: args[0], args: args.slice(1), mode: 'plain' };
    this.noteOpenCoded(operator.name, expression);
    return operator.write(this.builder, args, at);
  }

  /** A call that a derived form made has all its parts in one place. */
  private noteOpenCoded(name: string, { operator, at }: core.Application): void {
    const isWritten =
      at !== undefined && operator.at !== undefined && operator.at.start !== at.start;
    if (isWritten) this.around.program.openCodedCalls.push({ name, at });
  }

  private atom(expression: Atom): Operand {
    const { around, builder } = this;
    switch (expression.kind) {
      case 'literal':
        return constant(expression.value);
      case 'reference': {
        const meaning = around.topLevel.resolve(expression);
        if (isLambda(meaning)) return around.staticLambda(meaning);
        if (meaning !== expression && isAtom(meaning)) return this.atom(meaning);
        return around.scope.read(builder, expression);
      }
      case 'unbound': {
        const args = [stringOf('unbound variable:'), symbolOf(expression.name)].map(constant);
        return builder.operate('error', args, expression.at);
      }
      case 'primitive':
      case 'record': {
        const operator = around.operator(expression);
        if (operator !== undefined) return around.operatorAsValue(operator);
        if (expression.kind === 'record') return constant(around.recordType(expression.shape));
        throw new Error(`there is no primitive named ${expression.name}`);
      }
      case 'lambda':
      case 'case-lambda':
        return this.close(around.program.newVariable(expression.name), expression);
    }
  }
}

type Atom = Exclude<Bare, core.Conditional | core.Assignment | core.Application>;

function isAtom(expression: core.Expression): expression is Atom {
  return !['if', 'set', 'call', 'begin', 'let', 'letrec*'].includes(expression.kind);
}
