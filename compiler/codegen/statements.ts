/** Writes operands, primitives and the statements of a block, for one JavaScript function. */
import type * as es from 'estree';
import { Char, Flonum } from '../../runtime/values.js';
import type {
  Block,
  Check,
  Closures,
  Operand,
  Operation,
  PrimitiveUse,
  Statement,
  Variable,
} from '../ir/graph.js';
import { canFail, knownOperands } from '../ir/terms.js';
import { primitiveNamed } from '../primitives/table.js';
import { fixnumRange, isSubtype, Type } from '../primitives/types.js';
import type { Position } from '../source/position.js';
import { passToMaker } from './convention.js';
import type { Locals } from './locals.js';
import type { Module } from './module.js';
import { nestedTemporaries } from './nesting.js';
import * as js from './syntax.js';
import type { Template } from './template.js';

export const scratch = js.identifier('$t');

/** The predicates whose answers decide which JavaScript a primitive gets. */
const assertedPredicates = ['%fixnum?', '%flonum?', 'real?', 'number?'];

export class StatementWriter {
  usesScratch = false;
  /** The last primitive written uses a variable that others use too, so it must stay in place. */
  private sharesState = false;
  private nested = new Set<Variable>();
  /** The values of the nested temporaries that have yet to be used. */
  private readonly waiting = new Map<Operand, es.Expression>();

  /** `site` holds the site of the call that entered this lambda. */
  constructor(
    private readonly module: Module,
    private readonly locals: Locals,
    private readonly uses: (variable: Variable) => number,
    private readonly site: Variable | undefined,
    private readonly fuel: es.Identifier | undefined,
  ) {
    this.operand = this.operand.bind(this);
  }

  enter(block: Block): void {
    this.waiting.clear();
    if (!this.module.checkFacts) this.nested = nestedTemporaries(block, this.uses);
  }

  operand(operand: Operand): es.Expression {
    if (operand.kind === 'variable') return this.waiting.get(operand) ?? this.locals.use(operand);
    if (operand.kind === 'constant') return this.module.literals.reference(operand.value);
    return this.module.statics.get(operand.lambda) as es.Identifier;
  }

  siteOf(at: Position | undefined): es.Expression {
    if (at !== undefined) return this.module.site(at);
    return this.site === undefined ? this.module.runtime('callSite') : this.locals.use(this.site);
  }

  storeSite(at: Position | undefined): es.Statement[] {
    if (at === undefined && this.site === undefined) return [];
    return [js.assign(this.module.runtime('callSite'), this.siteOf(at))];
  }

  fault(at: Position | undefined, message: string, ...irritants: es.Expression[]): es.Statement {
    const faultAt = this.module.runtime('faultAt');
    return js.throwing(
      js.call(faultAt, [this.siteOf(at), this.module.message(message), ...irritants]),
    );
  }

  violation(at: Position | undefined, claim: string): es.Statement {
    const factViolated = this.module.runtime('factViolated');
    return js.throwing(js.call(factViolated, [this.siteOf(at), js.text(claim)]));
  }

  statement(statement: Statement, out: es.Statement[]): void {
    this.sharesState = false;
    switch (statement.kind) {
      case 'operation':
        return this.bind(statement.result, this.primitive(statement, out), out);
      case 'check':
        return this.check(statement, out);
      case 'copy':
        return this.bind(statement.result, this.operand(statement.args[0]), out);
      case 'closures':
        return this.closures(statement, out);
      case 'load':
      case 'store': {
        const global = this.module.globals.get(statement.global) as es.Identifier;
        if (statement.kind === 'load') return this.bind(statement.result, global, out);
        out.push(js.assign(global, this.operand(statement.args[0])));
      }
    }
  }

  /** Returns the primitive's value, after writing to `out` what must come before it. */
  primitive(use: PrimitiveUse & Pick<Operation, 'spread'>, out: es.Statement[]): es.Expression {
    const { at } = use;
    const primitive = this.module.records.represent(use.primitive);
    const known = knownOperands(use);
    const types = known.map(({ type }) => type & Type.any);
    const ranges = known.map(({ low, high }) => ({
      low: Math.max(low, fixnumRange.low),
      high: Math.min(high, fixnumRange.high),
    }));
    const inLine = use.spread ? undefined : primitive.inline?.(types, ranges);
    const template = this.module.template(inLine ?? primitive.js);
    use.args.forEach((arg, i) => {
      const value = (template.holes.get(`$${i}`) ?? 0) > 1 ? this.waiting.get(arg) : undefined;
      if (value === undefined) return;
      this.waiting.delete(arg);
      out.push(this.locals.define(arg as Variable, value));
    });
    this.sharesState = template.holes.has('$t') || template.names.has('spareDouble');
    if (this.module.checkFacts) this.assertKnown(use, out);
    const isGeneral =
      inLine === undefined || !(primitive.checksItself || primitive.js.includes('$site'));
    if (isGeneral && !template.holes.has('$site') && canFail(use)) out.push(...this.storeSite(at));

    const value = this.instantiate(template, use);
    if (value.type === 'NewExpression' && primitive.recordType !== undefined) {
      return { ...value, arguments: passToMaker(value.arguments as es.Expression[]) };
    }
    if (value.type !== 'SequenceExpression') return value;
    out.push(...value.expressions.slice(0, -1).map(js.perform));
    return value.expressions[value.expressions.length - 1];
  }

  private instantiate(template: Template, use: PrimitiveUse): es.Expression {
    return template.instantiate((hole, property) => {
      const operand = use.args[Number(hole.slice(1))];
      const content = operand?.kind === 'constant' ? operand.value : undefined;
      if (content instanceof Flonum && property === 'value') return js.number(content.value);
      if (content instanceof Char && property === 'code') return js.number(content.code);
      const filled = this.fill(hole, use);
      return property === undefined ? filled : js.member(filled, property);
    });
  }

  private fill(hole: string, use: PrimitiveUse & Pick<Operation, 'spread'>): es.Expression {
    const { primitive, args } = use;
    if (hole === '$site') return this.siteOf(use.at);
    if (hole === '$class' && primitive.recordType)
      return this.module.records.classOf(primitive.recordType);
    if (hole === '$fuel' && this.fuel !== undefined) return this.fuel;
    if (hole === '$t' || hole === '$fuel') {
      this.usesScratch = true;
      return scratch;
    }
    if (hole === '$rest') {
      const rest = args.slice(primitive.parameters.length).map(this.operand);
      return use.spread ? js.call(this.module.runtime('listToArray'), [rest[0]]) : js.array(rest);
    }
    const operand = args[Number(hole.slice(1))];
    return operand === undefined ? js.identifier('undefined') : this.operand(operand);
  }

  private bind(variable: Variable, value: es.Expression, out: es.Statement[]): void {
    if (this.nested.has(variable) && !this.sharesState) this.waiting.set(variable, value);
    else if (this.uses(variable) > 0) out.push(this.locals.define(variable, value));
    else if (value.type !== 'Identifier' && value.type !== 'Literal') out.push(js.perform(value));
  }

  /** What happens when it does not hold. */
  failure({ primitive, args, message, proved, at }: Check): es.Statement {
    if (proved) return this.violation(at, message);
    const hasValue = primitive !== primitiveNamed('%initialized?');
    return this.fault(at, message, ...(hasValue ? [this.operand(args[0])] : []));
  }

  private check(check: Check, out: es.Statement[]): void {
    const { primitive, args, known, at } = check;
    const expecting = this.module.asCheck(primitive);
    const failed = js.not(this.primitive({ primitive: expecting, args, known, at }, out));
    out.push(js.guard(failed, this.failure(check)));
  }

  private closures(statement: Closures, out: es.Statement[]): void {
    for (const { name, closures, free } of this.module.factories.get(statement) ?? []) {
      const made = js.call(name, passToMaker(free.map(this.operand)));
      if (closures.length === 1) {
        this.bind(closures[0].variable, made, out);
        continue;
      }
      this.usesScratch = true;
      out.push(js.assign(scratch, made));
      closures.forEach(({ variable }, i) => {
        if (this.uses(variable) > 0) this.bind(variable, js.member(scratch, i), out);
      });
    }
  }

  private assertKnown(use: PrimitiveUse, out: es.Statement[]): void {
    const { args, known, at, primitive: user } = use;
    known?.forEach(({ type, low, high }, i) => {
      if (args[i].kind !== 'variable' || mayBeBareDouble(type)) return;
      const trap = (failed: es.Expression): number =>
        out.push(
          js.guard(failed, this.violation(at, `the type or range of an operand of ${user.name}`)),
        );
      const ask = (name: string): es.Expression =>
        this.primitive({ primitive: primitiveNamed(name), args: [args[i]], at }, out);
      const ifInitialized = (test: es.Expression): es.Expression =>
        type & Type.uninitialized ? js.and(ask('%initialized?'), test) : test;
      if (user.test?.kind === 'type') {
        const answer = this.module.template(user.inline?.([type], []) ?? user.js);
        trap(js.binary(this.instantiate(answer, use), '!==', ask(user.name)));
      }
      for (const name of assertedPredicates) {
        const { test } = primitiveNamed(name);
        if (test?.kind !== 'type') continue;
        if (isSubtype(type, test.type)) trap(js.not(ask(name)));
        else if ((type & test.type) === Type.none) trap(ifInitialized(ask(name)));
      }
      for (const [operator, bound] of [
        ['<', low],
        ['>', high],
      ] as const) {
        if (!Number.isFinite(bound)) continue;
        const isBeyond = js.binary(this.operand(args[i]), operator, js.number(bound));
        trap(js.and(ask('exact-integer?'), isBeyond));
      }
    });
  }
}

/** A bare double, perhaps in a packed field, has the type `other` yet looks like a fixnum. */
function mayBeBareDouble(type: Type): boolean {
  return (type & Type.any & ~Type.box) === Type.other;
}
