/**
 * The data-flow problem behind the pass: how each term and edge changes the facts. Pairs, vectors and
 * records are mutable, so a fact about a field dies at whatever may write it, and a block's
 * parameters are bound anew on a back edge, so facts about them die there.
 */
import {
  identityTypes,
  isSubtype,
  meaningOf,
  operandType,
  primitiveNamed,
  Type,
  type Call,
  type Edge,
  type FlowGraph,
  type Load,
  type Operand,
  type Operation,
  type PrimitiveUse,
  type Problem,
  type Statement,
  type Variable,
  type Vertex,
} from '../../../compiler/pass-api.js';
import { guessBounds, type Bound } from './bounds.js';
import * as lattice from './description.js';
import { implies, isInteger, meet, ofType, shapedAs, type Description } from './description.js';
import { Facts } from './facts.js';
import { impose } from './knowledge.js';
import { refine, resultOf } from './meaning.js';
import { Operands } from './operands.js';
import { Orderings } from './orderings.js';
import type { Place, Places } from './places.js';
import { Returns } from './returns.js';
import { Scopes } from './scopes.js';
import type { Surroundings } from './summaries.js';
import type { WholeProgram } from './whole-program.js';

/** What follows from a test's answer: its operands, and then the place that records the answer. */
interface Consequences {
  readonly args: readonly Operand[];
  readonly operands: readonly Description[];
  readonly outcome?: { readonly place: Place; readonly answer: Description };
}

const [isFalse, isTrue] = [false, true].map(lattice.describeConstant);
const lessThan = primitiveNamed('<');
/** Between joins, facts are pruned only once there are this many. */
const crowded = 40;

export class FactProblem implements Problem<Facts> {
  readonly direction = 'forward';
  readonly boundary = new Facts();
  readonly equal = Facts.equal;
  readonly operands: Operands;
  readonly orderings: Orderings | undefined;
  readonly returns: Returns | undefined;
  private readonly places: Places;
  private readonly scopes: Scopes;
  private readonly bounds: ReadonlyMap<Vertex, readonly Bound[]> | undefined;
  /** The lambda's parameters, if facts about them are wanted at its exits. */
  private readonly kept: readonly Operand[];

  constructor(
    graph: FlowGraph,
    private readonly whole: WholeProgram,
    { entry, outcomes, relatesIntegers, keepsParameters }: Surroundings = {},
  ) {
    const { parameters } = graph.vertices[0].node;
    this.operands = new Operands(whole);
    this.places = this.operands.places;
    this.orderings = relatesIntegers ? new Orderings(graph, this.operands) : undefined;
    this.bounds = relatesIntegers ? guessBounds(graph) : undefined;
    this.returns = outcomes && new Returns(graph, this.operands, outcomes);
    this.kept = keepsParameters ? parameters : [];
    this.scopes = new Scopes(graph, this.isWanted.bind(this));
    if (entry === undefined) return;
    impose(entry.knowledge, parameters, this.operands, this.boundary);
    for (const [bound, standing] of entry.standings)
      this.orderings?.record(bound, standing, parameters, this.boundary);
  }

  join(a: Facts, b: Facts): Facts {
    return Facts.merge(a, b, lattice.join);
  }

  widen(old: Facts, grown: Facts): Facts {
    return Facts.merge(old, grown, lattice.widen);
  }

  through({ node }: Vertex, before: Facts): Facts | undefined {
    if (node.statements.length === 0) return before;
    const facts = before.copy();
    for (const statement of node.statements) if (!this.execute(statement, facts)) return undefined;
    return facts;
  }

  /** With `isBlind`, a test tells nothing and may go either way. */
  along({ from, to, slot }: Omit<Edge, 'id'>, before: Facts, isBlind = false): Facts | undefined {
    const { exit } = from.node;
    const facts = before.copy();
    if (exit.kind === 'call') return this.afterCall(exit, to, facts);
    if (exit.kind !== 'branch') return this.pass(exit.args, to, facts);
    const after = isBlind ? facts : this.answered(exit, slot === 0, from, facts);
    if (after !== undefined) this.arrive(to, after);
    return after;
  }

  /** The facts once a test at the end of a block has given this answer. It may change `facts`. */
  answered(test: PrimitiveUse, answer: boolean, at: Vertex, facts: Facts): Facts | undefined {
    if (!this.assume(test, answer, facts)) return undefined;
    const { returns } = this;
    let sharper: Facts | undefined = facts;
    if (returns) for (const arg of test.args) sharper &&= returns.reconsider(arg, at, sharper);
    return sharper;
  }

  /** Changes `facts` to those once a call has returned, leaving the callee's outcomes aside. */
  returnFrom(call: Call, result: Variable, facts: Facts, to?: Vertex): boolean {
    const summary = this.whole.summarize(call);
    facts.forget(summary.written);
    facts.forgetHolders();
    if (to !== undefined) this.arrive(to, facts);
    return this.bind(result, summary.result, facts);
  }

  describe(operand: Operand, facts: Facts): Description {
    return this.operands.describe(operand, facts);
  }

  /** Whether a predicate can give this answer. It can give neither if it must fail. */
  canAnswer(use: PrimitiveUse, answer: boolean, facts: Facts): boolean {
    return this.consequences(use, answer, facts) !== undefined;
  }

  /** A variable in scope that already has the value which this statement computes. */
  available(statement: Operation | Load, facts: Facts): Operand | undefined {
    const source = this.sourceOf(statement, facts);
    return source && facts.holder(source);
  }

  /** Changes `facts` in place. Returns false if control cannot get past the statement. */
  execute(statement: Statement, facts: Facts): boolean {
    switch (statement.kind) {
      case 'check':
        return this.assume(statement, true, facts);
      case 'closures':
        return true;
      case 'copy': {
        const [value] = statement.args;
        if (value.kind !== 'variable')
          return this.bind(statement.result, this.describe(value, facts), facts);
        facts.link(this.places.of(statement.result), this.placeOf(value, facts));
        return true;
      }
      case 'load':
        return this.define(statement, this.whole.describe(statement.result), facts);
      case 'store': {
        const { global, args } = statement;
        const description = this.describe(args[0], facts);
        facts.forget(this.whole.writtenBy(statement));
        facts.store(this.places.global(global, this.whole.location(global)), description, args[0]);
        return true;
      }
      case 'operation':
        return this.operate(statement, facts);
    }
  }

  private placeOf(operand: Operand, facts: Facts): Place {
    return this.operands.placeOf(operand, facts);
  }

  private field(object: Operand, name: string, facts: Facts): Place | undefined {
    return this.places.applied(this.whole.selector(name, object), [this.placeOf(object, facts)]);
  }

  private sourceOf(term: PrimitiveUse | Load, facts: Facts): Place | undefined {
    if ('global' in term) return this.places.global(term.global, this.whole.location(term.global));
    const { primitive, args } = term;
    if (primitive.access?.kind === 'load')
      return this.field(args[0], primitive.access.field, facts);
    if (primitive.effect !== 'none' || args.length > 3 || ('spread' in term && term.spread))
      return undefined;
    const { test } = primitive;
    const seesIdentity =
      test?.kind === 'equivalence' && !isSubtype(test.identityFor, identityTypes);
    const parts = args.map((arg) =>
      seesIdentity ? this.identityOf(arg, facts) : this.placeOf(arg, facts),
    );
    return this.places.applied(primitive, parts);
  }

  /** A place that is the same object whenever it is read, and not just an equal number. */
  private identityOf(operand: Operand, facts: Facts): Place {
    const place = this.placeOf(operand, facts);
    const mayBeFresh =
      place.isComputed && !isSubtype(this.describe(operand, facts).type, identityTypes);
    return mayBeFresh ? this.places.of(operand) : place;
  }

  private bind(variable: Variable, description: Description, facts: Facts): boolean {
    const general = this.whole.describe(variable);
    const combined = ofType(description, general.type);
    if (!implies(general, combined)) facts.describe(this.places.of(variable), combined);
    return combined.type !== Type.none;
  }

  private define(statement: Operation | Load, description: Description, facts: Facts): boolean {
    const source = this.sourceOf(statement, facts);
    if (source === undefined) return this.bind(statement.result, description, facts);
    const origin = this.operands.originOf(source, facts);
    const earlier = facts.description(source);
    const other = origin === source ? undefined : facts.description(origin);
    const known = earlier ? meet(earlier, description) : description;
    facts.link(this.places.of(statement.result), origin);
    return this.bind(statement.result, other ? meet(other, known) : known, facts);
  }

  private operate(operation: Operation, facts: Facts): boolean {
    const { primitive, args, result, spread } = operation;
    const { access } = primitive;
    if (spread || (access?.kind === 'load' && primitive.rangeFor === undefined)) {
      facts.forget(this.whole.writtenBy(operation));
      return this.define(operation, this.whole.describeType(primitive.result), facts);
    }
    const operands = this.acceptedOperands(operation, facts);
    if (primitive.checksItself && !this.narrow(args, operands, facts)) return false;
    if (meaningOf(operation) !== undefined) {
      const can = (answer: boolean): Type =>
        !this.canAnswer(operation, answer, facts) ? Type.none : answer ? Type.true : Type.false;
      return this.define(operation, this.whole.describeType(can(true) | can(false)), facts);
    }
    facts.forget(this.whole.writtenBy(operation));
    const description = resultOf(primitive, operands);
    const length = this.orderings?.lengthGiven(operation);
    if (length?.kind === 'variable')
      facts.link(this.places.of(result), this.placeOf(length, facts));
    if (length) return this.bind(result, meet(this.describe(length, facts), description), facts);
    if (!this.define(operation, description, facts)) return false;
    if (primitive.sizedBy && this.orderings)
      return this.operands.narrow(
        args[0],
        resultOf(primitiveNamed(primitive.sizedBy), [description]),
        facts,
      );

    const hold = (object: Operand, name: string, i: number): void => {
      const place = this.field(object, name, facts);
      if (place !== undefined) facts.store(place, operands[i], args[i]);
    };
    if (access?.kind === 'store') hold(args[0], access.field, 1);
    if (access?.kind === 'build') access.fields.forEach((name, i) => hold(result, name, i));
    return true;
  }

  /** The operands as they are if a primitive that checks them itself has not failed. */
  private acceptedOperands({ primitive, args }: PrimitiveUse, facts: Facts): Description[] {
    return args.map((arg, i) => {
      const description = this.describe(arg, facts);
      return primitive.checksItself ? ofType(description, operandType(primitive, i)) : description;
    });
  }

  private consequences(use: PrimitiveUse, answer: boolean, facts: Facts): Consequences | undefined {
    const test = meaningOf(use);
    if (!this.orderings || (test?.kind !== 'order' && test?.kind !== 'index'))
      return this.follow(use, answer, facts);
    const sharper = this.orderings.sharpen(use, test, answer, facts);
    return sharper && this.follow(...sharper, facts);
  }

  private follow(use: PrimitiveUse, answer: boolean, facts: Facts): Consequences | undefined {
    const { args } = use;
    const test = meaningOf(use);
    const before = this.acceptedOperands(use, facts);
    const shape = test?.kind === 'shape' ? this.whole.shapeOf(use.args[0]) : undefined;
    if (shape !== undefined) before[0] = shapedAs(before[0], shape);
    const operands = test === undefined ? before : refine(test, before, answer);
    for (const { type } of operands) if (type === Type.none) return undefined;
    if (test?.kind === 'type' || test?.kind === 'shape') return { args, operands };
    if (test?.kind === 'equivalence') {
      if (!answer && this.areIdentical(use.args, before[0], facts)) return undefined;
      // The other operand's description then says it all.
      const isSimple = (description: Description): boolean =>
        isSubtype(description.type, test.identityFor) &&
        lattice.soleValue(description) !== undefined;
      if (before.some(isSimple)) return { args, operands };
    }

    const outcome = this.outcomeOf(use, before, answer, facts);
    const earlier = outcome && facts.description(outcome.place);
    return earlier && !(earlier.type & outcome.answer.type)
      ? undefined
      : { args, operands, outcome };
  }

  /** Computing an inexact number twice gives two objects, which `eq?` tells apart. */
  private areIdentical([a, b]: readonly Operand[], { type }: Description, facts: Facts): boolean {
    if (a === b) return true;
    return isSubtype(type, identityTypes) && this.placeOf(a, facts) === this.placeOf(b, facts);
  }

  /** Where a pure test's answer is kept. Among exact integers, all orderings come down to `<`. */
  private outcomeOf(
    use: PrimitiveUse,
    operands: readonly Description[],
    answer: boolean,
    facts: Facts,
  ): Consequences['outcome'] {
    const test = meaningOf(use);
    const isIndex = test?.kind === 'index' && operands[0].low >= 0;
    const isOrder = test?.kind === 'order' && operands.length === 2;
    const relation = isIndex ? '<' : isOrder ? test.relation : '=';
    const isNegated = relation === '<=' || relation === '>=';
    if (relation === '=' || (isNegated && !operands.every(isInteger))) {
      const place = this.sourceOf(use, facts);
      return place && { place, answer: answer ? isTrue : isFalse };
    }
    const parts = use.args.map((arg) => this.placeOf(arg, facts));
    const isSwapped = relation === '>' || relation === '<=';
    const place = this.places.applied(lessThan, isSwapped ? parts.reverse() : parts);
    return place && { place, answer: answer === isNegated ? isFalse : isTrue };
  }

  private assume(use: PrimitiveUse, answer: boolean, facts: Facts): boolean {
    const found = this.consequences(use, answer, facts);
    if (found === undefined || !this.narrow(found.args, found.operands, facts)) return false;
    if (found.outcome !== undefined) facts.describe(found.outcome.place, found.outcome.answer);
    return true;
  }

  /** Two operands may be one place, so each is narrowed from what the other has left. */
  private narrow(args: readonly Operand[], known: readonly Description[], facts: Facts): boolean {
    return args.every((arg, i) => this.operands.narrow(arg, known[i], facts));
  }

  private afterCall(call: Call, to: Vertex, facts: Facts): Facts | undefined {
    const [result] = to.node.parameters;
    if (!this.returnFrom(call, result, facts, to)) return undefined;
    // At a join the arguments may be out of scope, or about to be bound anew.
    if (this.returns === undefined || to.predecessors.length > 1) return facts;
    return this.returns.afterAny(call, result, facts);
  }

  private pass(args: readonly Operand[], to: Vertex, facts: Facts): Facts | undefined {
    const { orderings, kept } = this;
    const { parameters } = to.node;
    const passed = args.map((arg) => this.describe(arg, facts));
    const bounds = this.bounds?.get(to);
    const standings = bounds?.map((bound) => orderings?.standing(bound, args, facts) ?? 0);
    this.arrive(to, facts);
    for (let i = 0; i < parameters.length; i++) {
      // What the first turn of a loop finds out about its variable is then known of the argument.
      if (kept.includes(args[i]))
        facts.link(this.places.of(parameters[i]), this.places.of(args[i]));
      if (!this.bind(parameters[i], passed[i], facts)) return undefined;
    }
    if (bounds && standings)
      bounds.forEach((bound, i) => orderings?.record(bound, standings[i], parameters, facts));
    return facts;
  }

  private arrive(to: Vertex, facts: Facts): void {
    if (to.predecessors.length > 1 || facts.size > crowded) this.scopes.restrict(facts, to);
  }

  /** A length stands for the operand that its object was made with. */
  private isWanted(variable: Variable, live: readonly Variable[]): boolean {
    const sized = this.orderings?.sized;
    if (sized?.size && live.some((other) => sized.get(other)?.args[0] === variable)) return true;
    return this.kept.includes(variable);
  }
}
