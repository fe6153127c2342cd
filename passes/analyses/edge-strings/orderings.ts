/**
 * Relations between exact integers, which intervals cannot hold: that a counter is below a length,
 * whatever the length is. Each is kept as the answer of `<` on two places.
 */
import {
  operandType,
  primitiveNamed,
  Type,
  type FlowGraph,
  type Operand,
  type Operation,
  type PrimitiveUse,
  type TestMeaning,
} from '../../../compiler/pass-api.js';
import type { Bound, Limit } from './bounds.js';
import { describeConstant, isInteger, meet, ofType, type Description } from './description.js';
import type { Facts } from './facts.js';
import { resultOf } from './meaning.js';
import type { Operands } from './operands.js';
import type { Place } from './places.js';

/** How a counter stands to its limit, as a bit set. */
export type Standing = number;
const Standing = { unknown: 0, below: 1, atMost: 2, atLeast: 4 } as const;

interface Quantity {
  readonly place: Place;
  readonly description: Description;
}

const [lessThan, plus, minus] = ['<', '+', '-'].map(primitiveNamed);
const [isFalse, isTrue] = [false, true].map(describeConstant);
const greatestStep = 2 ** 30;

/** The place itself, and each place that it is a constant away from, with that distance. */
function offsetsOf(place: Place): [Place, number][] {
  const offsets: [Place, number][] = [];
  for (let [at, offset] = [place, 0]; ;) {
    offsets.push([at, offset]);
    const { operation, parts } = at;
    if ((operation !== plus && operation !== minus) || parts.length !== 2) return offsets;
    const [base, step] = operation === plus && parts[0].integer ? parts.toReversed() : parts;
    if (step.integer === undefined || Math.abs(step.integer) > greatestStep) return offsets;
    [at, offset] = [base, offset + (operation === plus ? step.integer : -step.integer)];
  }
}

export class Orderings {
  /** The operation that made each vector or string of a given length. */
  readonly sized = new Map<Operand, Operation>();

  constructor(
    graph: FlowGraph,
    private readonly operands: Operands,
  ) {
    for (const { node } of graph.vertices)
      for (const made of node.statements)
        if (made.kind === 'operation' && made.primitive.sizedBy) this.sized.set(made.result, made);
  }

  /** The operand that an object was made with, if this asks for that object's length. */
  lengthGiven({ primitive, args }: Pick<PrimitiveUse, 'primitive' | 'args'>): Operand | undefined {
    const maker = this.sized.get(args[0]);
    return maker?.primitive.sizedBy === primitive.name ? maker.args[0] : undefined;
  }

  /**
   * For a comparison of exact integers: `undefined` if it cannot give this answer, and otherwise a
   * test and an answer that say at least as much. A counter that is at most its limit, and not equal
   * to it, is below it.
   */
  sharpen(
    use: PrimitiveUse,
    test: TestMeaning,
    answer: boolean,
    facts: Facts,
  ): [PrimitiveUse, boolean] | undefined {
    const [a, b] = use.args.map((arg) => this.quantity(arg, facts));
    if (!b || !isInteger(a.description) || !isInteger(b.description)) return [use, answer];
    const relation = test.kind === 'order' ? test.relation : '<';
    const [up, down] = [this.gap(a, b, facts), this.gap(b, a, facts)];
    if (relation === '=' && answer) return up > 0 || down > 0 ? undefined : [use, answer];
    if (relation === '=') {
      if (up < 0 && down < 0) return [use, answer];
      const args = up >= 0 ? use.args : use.args.toReversed();
      return up >= 0 && down >= 0 ? undefined : [{ primitive: lessThan, args, at: use.at }, true];
    }
    if (test.kind === 'index' && !answer && a.description.low < 0) return [use, answer];
    const [toward, against] = relation[0] === '<' ? [up, down] : [down, up];
    const least = relation.length === 1 ? 1 : 0;
    return (answer ? against >= 1 - least : toward >= least) ? undefined : [use, answer];
  }

  /** How things stand for a block whose parameters are about to take these values. */
  standing({ counter, limit }: Bound, values: readonly Operand[], facts: Facts): Standing {
    const a = this.quantity(values[counter], facts);
    const b = isInteger(a.description) ? this.evaluate(limit, values, facts) : undefined;
    if (b === undefined || !isInteger(b.description)) return Standing.unknown;
    const up = this.gap(a, b, facts);
    return (
      (up > 0 ? Standing.below : 0) |
      (up >= 0 ? Standing.atMost : 0) |
      (this.gap(b, a, facts) >= 0 ? Standing.atLeast : 0)
    );
  }

  record(bound: Bound, standing: Standing, values: readonly Operand[], facts: Facts): void {
    const limit = standing ? this.evaluate(bound.limit, values, facts)?.place : undefined;
    if (limit === undefined) return;
    const counter = this.operands.placeOf(values[bound.counter], facts);
    const note = (parts: Place[], answer: Description): void => {
      const place = this.operands.places.applied(lessThan, parts);
      if (place !== undefined) facts.describe(place, answer);
    };
    if (standing & Standing.below) note([counter, limit], isTrue);
    if (standing & Standing.atMost) note([limit, counter], isFalse);
    if (standing & Standing.atLeast) note([counter, limit], isFalse);
  }

  /** The least that `b - a` can be. Both are exact integers, so all that they are offset from is too. */
  private gap(a: Quantity, b: Quantity, facts: Facts): number {
    const answer = (...parts: Place[]): Type | undefined => {
      const place = this.operands.places.applied(lessThan, parts);
      return place && facts.description(place)?.type;
    };
    // Past the fixnums an interval keeps only its side.
    const { low } = b.description;
    const { high } = a.description;
    let gap = Number.isSafeInteger(low) && Number.isSafeInteger(high) ? low - high : -Infinity;
    for (const [from, lower] of offsetsOf(a.place)) {
      for (const [to, upper] of offsetsOf(b.place)) {
        if (answer(from, to) === Type.true) gap = Math.max(gap, 1 + upper - lower);
        else if (from === to || answer(to, from) === Type.false) gap = Math.max(gap, upper - lower);
      }
    }
    return gap;
  }

  private quantity(operand: Operand, facts: Facts): Quantity {
    const { operands } = this;
    return {
      place: operands.placeOf(operand, facts),
      description: operands.describe(operand, facts),
    };
  }

  /** What the limit would be if it were computed now, and did not fail. */
  private evaluate(limit: Limit, values: readonly Operand[], facts: Facts): Quantity | undefined {
    const { operands } = this;
    const { places, whole } = operands;
    const at = (source: Place | undefined, general: Description): Quantity | undefined => {
      if (source === undefined) return undefined;
      const place = operands.originOf(source, facts);
      const known = facts.description(place);
      return { place, description: known ? meet(known, general) : general };
    };
    switch (limit.kind) {
      case 'parameter':
        return this.quantity(values[limit.index], facts);
      case 'operand':
        return this.quantity(limit.operand, facts);
      case 'global': {
        const place = places.global(limit.global, whole.location(limit.global));
        return at(place, whole.describeType(Type.unknown));
      }
      case 'applied': {
        const {
          primitive,
          parts: [first],
        } = limit;
        const given =
          first?.kind === 'operand' && this.lengthGiven({ primitive, args: [first.operand] });
        if (given) return this.quantity(given, facts);
        const parts = limit.parts.flatMap((part) => this.evaluate(part, values, facts) ?? []);
        if (parts.length < limit.parts.length) return undefined;
        const place = places.applied(
          primitive,
          parts.map((part) => part.place),
        );
        const accepted = parts.map(({ description }, i) =>
          ofType(description, operandType(primitive, i)),
        );
        return at(place, resultOf(primitive, accepted));
      }
    }
  }
}
