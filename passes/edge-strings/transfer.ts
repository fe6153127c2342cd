/**
 * The data-flow problem behind the pass: how each term and edge changes the facts. Pairs, vectors and
 * records are mutable, so a fact about a field dies at whatever may write it, and a block's
 * parameters are bound anew on a back edge, so facts about them die there.
 */
import {
  dominates,
  findLiveVariables,
  isSubtype,
  operandType,
  primitiveNamed,
  remember,
  resultsOf,
  Type,
  type Call,
  type Edge,
  type FlowGraph,
  type FreeVariables,
  type Load,
  type Operand,
  type Operation,
  type PrimitiveUse,
  type Problem,
  type Statement,
  type Variable,
  type Vertex,
} from '../../compiler/pass-api.js';
import type { ControlFlow } from '../cfa/control-flow.js';
import type { Effects } from '../effects.js';
import * as lattice from './description.js';
import { describe, describeConstant, isInteger, meet, type Description } from './description.js';
import { Facts } from './facts.js';
import { Places, type Place } from './places.js';
import { refine } from './tests.js';

export interface WholeProgram {
  readonly flow: ControlFlow;
  readonly effects: Effects;
  /** For a variable that is newer than `flow`: an older one that takes all the values it takes. */
  readonly origins: Map<Operand, Variable>;
}

type Update = readonly [Place, Description];

const [isFalse, isTrue] = [false, true].map(describeConstant);
/** Between joins, facts are pruned only once there are this many. */
const crowded = 40;

export class FactProblem implements Problem<Facts> {
  readonly direction = 'forward';
  readonly boundary = new Facts();
  private readonly places = new Places();
  private readonly everywhere = new Map<Operand, Description>();
  private readonly definitions = new Map<Variable, Vertex>();
  private readonly live: Variable[][] | undefined;
  private readonly liveSets = new Map<Vertex, Set<Variable>>();

  constructor(
    graph: FlowGraph,
    freeIn: FreeVariables,
    private readonly program: WholeProgram,
  ) {
    for (const vertex of graph.vertices) {
      const { parameters, statements } = vertex.node;
      for (const variable of [...parameters, ...statements.flatMap(resultsOf)])
        this.definitions.set(variable, vertex);
    }
    this.live = findLiveVariables(graph, freeIn, 200 * graph.vertices.length);
  }

  readonly join = (a: Facts, b: Facts): Facts => Facts.merge(a, b, lattice.join);
  readonly widen = (old: Facts, grown: Facts): Facts => Facts.merge(old, grown, lattice.widen);
  readonly equal = Facts.equal;

  through({ node }: Vertex, before: Facts): Facts | undefined {
    if (node.statements.length === 0) return before;
    const facts = before.copy();
    return node.statements.every((statement) => this.execute(statement, facts)) ? facts : undefined;
  }

  along({ from, to, slot }: Omit<Edge, 'id'>, before: Facts): Facts | undefined {
    const { exit } = from.node;
    const facts = before.copy();
    let passed: Description[] = [];
    if (exit.kind === 'branch' && !this.assume(exit, slot === 0, facts)) return undefined;
    if (exit.kind === 'jump') passed = exit.args.map((arg) => this.describe(arg, facts));
    if (exit.kind === 'call') passed = [this.returnFrom(exit, facts)];
    if (to.predecessors.length > 1 || facts.size > crowded) this.restrict(facts, to);
    const { parameters } = to.node;
    return parameters.every((parameter, i) => this.bind(parameter, passed[i], facts))
      ? facts
      : undefined;
  }

  describe(operand: Operand, facts: Facts): Description {
    const general = this.describeEverywhere(operand);
    const here =
      operand.kind === 'variable' ? facts.description(this.places.of(operand)) : undefined;
    if (here === undefined) return general;
    const isEnough =
      isSubtype(here.type, general.type) && (general.shape ?? here.shape) === here.shape;
    return isEnough ? here : meet(here, general);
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
        return this.define(statement, this.describeEverywhere(statement.result), facts);
      case 'store': {
        const written = this.program.effects.of(statement);
        const description = this.describe(statement.args[0], facts);
        facts.forget(written);
        facts.store(this.places.global(statement.global, written), description, statement.args[0]);
        return true;
      }
      case 'operation':
        return this.operate(statement, facts);
    }
  }

  private describeEverywhere(operand: Operand): Description {
    return remember(this.everywhere, operand, () => {
      if (operand.kind === 'constant') return describeConstant(operand.value);
      const { flow, origins } = this.program;
      const original = origins.get(operand) ?? operand;
      const type = flow.typeOf(original);
      return describe({
        type,
        shape: type & (Type.record | Type.values) ? flow.valuesOf(original).shape : undefined,
      });
    });
  }

  private placeOf(operand: Operand, facts: Facts): Place {
    return facts.canonical(this.places.of(operand));
  }

  private field(object: Operand, name: string, facts: Facts): Place | undefined {
    return this.places.applied(
      name,
      [this.placeOf(object, facts)],
      this.program.effects.location(name),
    );
  }

  private sourceOf(term: PrimitiveUse | Load, facts: Facts): Place | undefined {
    if ('global' in term)
      return this.places.global(term.global, this.program.effects.location(term.global));
    const { primitive, args } = term;
    if (primitive.access?.kind === 'load')
      return this.field(args[0], primitive.access.field, facts);
    if (primitive.effect !== 'none' || args.length > 3 || ('spread' in term && term.spread))
      return undefined;
    return this.places.applied(
      primitive,
      args.map((arg) => this.placeOf(arg, facts)),
    );
  }

  private bind(variable: Variable, description: Description, facts: Facts): boolean {
    const general = this.describeEverywhere(variable);
    const combined = meet(description, general);
    if (!lattice.equal(combined, general)) facts.describe(this.places.of(variable), combined);
    return combined.type !== Type.none;
  }

  private define(statement: Operation | Load, description: Description, facts: Facts): boolean {
    const source = this.sourceOf(statement, facts);
    const earlier = source && facts.description(source);
    if (source !== undefined) facts.link(this.places.of(statement.result), source);
    return this.bind(statement.result, earlier ? meet(earlier, description) : description, facts);
  }

  private operate(operation: Operation, facts: Facts): boolean {
    const { primitive, args, result } = operation;
    if (primitive.test !== undefined && !operation.spread) {
      const can = (answer: boolean): Type =>
        !this.canAnswer(operation, answer, facts) ? Type.none : answer ? Type.true : Type.false;
      const type = can(true) | can(false);
      return (
        this.apply(this.succeed(operation, facts), facts) &&
        this.define(operation, describe({ type }), facts)
      );
    }
    if (!operation.spread && !this.apply(this.succeed(operation, facts), facts)) return false;
    const operands = operation.spread ? undefined : args.map((arg) => this.describe(arg, facts));
    const { access } = primitive;
    facts.forget(this.program.effects.of(operation));
    if (!this.define(operation, resultOf(operation, operands), facts)) return false;

    const hold = (object: Operand, name: string, i: number): void => {
      const place = this.field(object, name, facts);
      if (place !== undefined && operands !== undefined) facts.store(place, operands[i], args[i]);
    };
    if (access?.kind === 'store') hold(args[0], access.field, 1);
    if (access?.kind === 'build') access.fields.forEach((name, i) => hold(result, name, i));
    return true;
  }

  /** What follows from a primitive that checks its own operands not having failed. */
  private succeed({ primitive, args }: PrimitiveUse, facts: Facts): Update[] {
    if (!primitive.checksItself) return [];
    return args.flatMap((arg, i): Update[] => {
      const description = this.describe(arg, facts);
      const type = description.type & operandType(primitive, i);
      return type === description.type
        ? []
        : [[this.places.of(arg), describe({ ...description, type })]];
    });
  }

  private consequences(use: PrimitiveUse, answer: boolean, facts: Facts): Update[] | undefined {
    const { primitive, args } = use;
    const { test } = primitive;
    const operands = args.map((arg, i) => {
      const description = this.describe(arg, facts);
      const type =
        description.type & (primitive.checksItself ? operandType(primitive, i) : Type.unknown);
      return type === description.type ? description : describe({ ...description, type });
    });
    const refined = test === undefined ? operands : refine(test, operands, answer);
    if (refined.some(({ type }) => type === Type.none)) return undefined;
    const updates = args.map((arg, i): Update => [this.places.of(arg), refined[i] ?? operands[i]]);
    if (test?.kind === 'type' || test?.kind === 'shape') return updates;

    const parts = args.map((arg) => this.placeOf(arg, facts));
    if (test?.kind === 'equivalence' && !answer && parts[0] === parts[1]) return undefined;
    const outcome = this.outcomeOf(use, parts, operands, facts);
    if (outcome === undefined) return updates;
    const expected = answer !== outcome.isNegated ? isTrue : isFalse;
    const earlier = facts.description(outcome.place);
    return earlier && !(earlier.type & expected.type)
      ? undefined
      : [...updates, [outcome.place, expected]];
  }

  /** Where a pure test's answer is kept. Among exact integers, all orderings come down to `<`. */
  private outcomeOf(
    use: PrimitiveUse,
    parts: Place[],
    operands: readonly Description[],
    facts: Facts,
  ): { place: Place; isNegated: boolean } | undefined {
    const { test } = use.primitive;
    const isIndex = test?.kind === 'index' && operands[0].low >= 0;
    const relation = isIndex
      ? '<'
      : test?.kind === 'order' && parts.length === 2
        ? test.relation
        : '=';
    const isNegated = relation === '<=' || relation === '>=';
    if (relation === '=' || (isNegated && !operands.every(isInteger))) {
      const place = this.sourceOf(use, facts);
      return place && { place, isNegated: false };
    }
    const isSwapped = relation === '>' || relation === '<=';
    const place = this.places.applied(primitiveNamed('<'), isSwapped ? parts.toReversed() : parts);
    return place && { place, isNegated };
  }

  private assume(use: PrimitiveUse, answer: boolean, facts: Facts): boolean {
    const updates = this.consequences(use, answer, facts);
    return updates !== undefined && this.apply(updates, facts);
  }

  private apply(updates: readonly Update[], facts: Facts): boolean {
    for (const [place, description] of updates) {
      if (description.type === Type.none) return false;
      if (place.size === 1 && place.variable === undefined) continue;
      const earlier =
        facts.description(place) ?? (place.variable && this.describeEverywhere(place.variable));
      if (earlier === undefined || !lattice.equal(earlier, description))
        facts.describe(place, description);
    }
    return true;
  }

  private returnFrom(call: Call, facts: Facts): Description {
    const { flow, effects } = this.program;
    facts.forget(effects.ofCall(call));
    facts.forgetHolders();
    const { lambdas, unknown } = flow.valuesOf(call.callee);
    if (unknown || call.mode === 'capture') return describe({ type: Type.any });
    return describe({
      type: lambdas.reduce((type, lambda) => type | flow.resultTypeOf(lambda), Type.none as Type),
    });
  }

  private restrict(facts: Facts, at: Vertex): void {
    const isInScope = (variable: Variable): boolean => {
      const definition = this.definitions.get(variable);
      return definition === undefined || (definition !== at && dominates(definition, at));
    };
    const live = this.live && remember(this.liveSets, at, () => new Set(this.live?.[at.index]));
    facts.restrict(live ? (variable) => live.has(variable) : isInScope, isInScope);
  }
}

function resultOf(
  { primitive }: Operation,
  operands: readonly Description[] | undefined,
): Description {
  const { result, resultFor, rangeFor, access } = primitive;
  const shape = access?.kind === 'build' ? access.shape : undefined;
  if (operands === undefined) return describe({ type: result });
  const type = resultFor?.(operands.map((operand) => operand.type)) ?? result;
  // Ratios and complex numbers can give an integer that no range of theirs accounts for.
  const isRanged = operands.every((operand) => !(operand.type & (Type.ratio | Type.complex)));
  const range = type & Type.exactInteger && isRanged ? rangeFor?.(operands) : undefined;
  return describe({ type, shape, ...range });
}
