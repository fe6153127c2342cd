/**
 * Guesses which relations a loop or a procedure keeps up: a parameter that is compared with some
 * limit may well stay on one side of it. The analysis keeps just the guesses that hold on every way in.
 */
import {
  dominates,
  isLoopHeader,
  meaningOf,
  remember,
  resultsOf,
  type FlowGraph,
  type Global,
  type Operand,
  type Primitive,
  type Statement,
  type Vertex,
} from '../../../compiler/pass-api.js';

/** An expression that has a value on entry to a block. */
export type Limit =
  | { readonly kind: 'parameter'; readonly index: number }
  | { readonly kind: 'operand'; readonly operand: Operand }
  | { readonly kind: 'global'; readonly global: Global }
  | { readonly kind: 'applied'; readonly primitive: Primitive; readonly parts: readonly Limit[] };

export interface Bound {
  /** Which parameter of the block it is about. */
  readonly counter: number;
  readonly limit: Limit;
}

const deepestLimit = 3;
const mostPerBlock = 6;

interface Definition {
  readonly vertex: Vertex;
  /** Absent for a parameter. */
  readonly statement?: Statement;
}

/** For the entry and for each loop's header. */
export function guessBounds({ vertices }: FlowGraph): Map<Vertex, Bound[]> {
  const bounds = new Map<Vertex, Bound[]>();
  const comparisons: Operand[][] = [];
  for (const { node } of vertices) {
    for (const term of [...node.statements, node.exit]) {
      if (term.kind !== 'branch' && term.kind !== 'check') continue;
      const kind = term.args.length === 2 ? meaningOf(term)?.kind : undefined;
      if (kind === 'order' || kind === 'index') comparisons.push(term.args, term.args.toReversed());
    }
  }
  if (comparisons.length === 0) return bounds;

  const definitions = new Map<Operand, Definition>();
  for (const vertex of vertices) {
    for (const parameter of vertex.node.parameters) definitions.set(parameter, { vertex });
    for (const statement of vertex.node.statements)
      for (const result of resultsOf(statement)) definitions.set(result, { vertex, statement });
  }
  const limitAt = (start: Vertex, operand: Operand, depth: number): Limit | undefined => {
    const { vertex, statement } = definitions.get(operand) ?? {};
    // A caller cannot speak of a free variable.
    if (vertex === undefined)
      return operand.kind === 'constant' || start.index > 0
        ? { kind: 'operand', operand }
        : undefined;
    if (vertex !== start && dominates(vertex, start)) return { kind: 'operand', operand };
    if (statement === undefined) {
      const index = start.node.parameters.findIndex((parameter) => parameter === operand);
      return index < 0 ? undefined : { kind: 'parameter', index };
    }
    if (statement.kind === 'load') return { kind: 'global', global: statement.global };
    if (statement.kind !== 'operation' || statement.spread || depth === 0) return undefined;
    const { primitive, args } = statement;
    if (primitive.effect !== 'none' || !primitive.rangeFor || args.length > 2) return undefined;
    const parts = args.flatMap((arg) => limitAt(start, arg, depth - 1) ?? []);
    return parts.length < args.length ? undefined : { kind: 'applied', primitive, parts };
  };
  /** An index such as `(- i 1)` speaks for `i`. */
  const counterIn = (operand: Operand): Operand => {
    const statement = definitions.get(operand)?.statement;
    const isStep = statement?.kind === 'operation' && statement.args[1]?.kind === 'constant';
    return isStep ? statement.args[0] : operand;
  };

  for (const [compared, other] of comparisons) {
    const variable = counterIn(compared);
    const { vertex, statement } = definitions.get(variable) ?? {};
    if (!vertex || statement || !(vertex.index === 0 || isLoopHeader(vertex))) continue;
    // Intervals do as well against zero.
    if (other.kind === 'constant' && (other.value === 0 || typeof other.value !== 'number'))
      continue;
    const limit = limitAt(vertex, other, deepestLimit);
    const counter = vertex.node.parameters.findIndex((parameter) => parameter === variable);
    const known = remember(bounds, vertex, () => []);
    if (limit && known.length < mostPerBlock) known.push({ counter, limit });
  }
  return bounds;
}
