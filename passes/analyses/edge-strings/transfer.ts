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
import * as lattice from './description.js';
import { implies, isInteger, meet, ofType, shapedAs, type Description } from './description.js';
import { Facts } from './facts.js';
import { refine, resultOf } from './meaning.js';
import { Places, type Place } from './places.js';
import { Scopes } from './scopes.js';
import type { WholeProgram } from './whole-program.js';

/** What follows from a test's answer: its operands, and then the place that records the answer. */
interface Consequences {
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
  private readonly places = new Places();
  private readonly scopes: Scopes;

  constructor(
    graph: FlowGraph,
    private readonly whole: WholeProgram,
  ) {
    this.scopes = new Scopes(graph);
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
    let passed: Description[] = [];
    if (exit.kind === 'branch' && !isBlind && !this.assume(exit, slot === 0, facts))
      return undefined;
    if (exit.kind === 'jump') passed = exit.args.map((arg) => this.describe(arg, facts));
    if (exit.kind === 'call') passed = [this.returnFrom(exit, facts)];
    if (to.predecessors.length > 1 || facts.size > crowded) this.scopes.restrict(facts, to);
    const { parameters } = to.node;
    for (let i = 0; i < parameters.length; i++)
      if (!this.bind(parameters[i], passed[i], facts)) return undefined;
    return facts;
  }

  describe(operand: Operand, facts: Facts): Description {
    const general = this.whole.describe(operand);
    if (operand.kind !== 'variable') return general;
    const here = facts.description(this.places.of(operand));
    return here === undefined ? general : ofType(here, general.type);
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
    return facts.canonical(this.places.of(operand));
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
    // What was stored in a field is still the variable that it came from, with all its own fields.
    const holder = facts.holder(source);
    const origin = holder?.kind === 'variable' ? this.placeOf(holder, facts) : source;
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
    if (!this.define(operation, resultOf(primitive, operands), facts)) return false;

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
    const before = this.acceptedOperands(use, facts);
    const shape = test?.kind === 'shape' ? this.whole.shapeOf(use.args[0]) : undefined;
    if (shape !== undefined) before[0] = shapedAs(before[0], shape);
    const operands = test === undefined ? before : refine(test, before, answer);
    for (const { type } of operands) if (type === Type.none) return undefined;
    if (test?.kind === 'type' || test?.kind === 'shape') return { operands };
    if (test?.kind === 'equivalence') {
      if (!answer && this.areIdentical(use.args, before[0], facts)) return undefined;
      // The other operand's description then says it all.
      const isSimple = (description: Description): boolean =>
        isSubtype(description.type, test.identityFor) &&
        lattice.soleValue(description) !== undefined;
      if (before.some(isSimple)) return { operands };
    }

    const outcome = this.outcomeOf(use, before, answer, facts);
    const earlier = outcome && facts.description(outcome.place);
    return earlier && !(earlier.type & outcome.answer.type) ? undefined : { operands, outcome };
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
    if (found === undefined || !this.narrow(use.args, found.operands, facts)) return false;
    if (found.outcome !== undefined) facts.describe(found.outcome.place, found.outcome.answer);
    return true;
  }

  /** Two operands may be one place, so each is narrowed from what the other has left. */
  private narrow(args: readonly Operand[], known: readonly Description[], facts: Facts): boolean {
    for (let i = 0; i < args.length; i++) {
      const earlier = this.describe(args[i], facts);
      const narrowed = meet(earlier, known[i]);
      if (narrowed.type === Type.none) return false;
      if (narrowed !== earlier && args[i].kind === 'variable')
        facts.describe(this.places.of(args[i]), narrowed);
    }
    return true;
  }

  private returnFrom(call: Call, facts: Facts): Description {
    const { written, result } = this.whole.summarize(call);
    facts.forget(written);
    facts.forgetHolders();
    return result;
  }
}
