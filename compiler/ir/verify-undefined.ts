/**
 * JavaScript's `undefined` is no Scheme value, and compiled code gives it three meanings: a variable
 * whose definition has not run, the `other` of a split number that is a flonum, and, returned from a
 * call, that the stack is unwinding. This checks that none can be taken for another, or for a value.
 */
import type { Primitive } from '../primitives/primitive.js';
import { operandType, primitiveNamed, primitives } from '../primitives/table.js';
import { Type } from '../primitives/types.js';
import { remember } from '../remember.js';
import { dominates, type FlowGraph, type Vertex } from './flow-graph.js';
import type { Lambda, Operand, Term } from './graph.js';
import { operandsOf } from './terms.js';

export interface Misuse {
  readonly term: Term;
  readonly message: string;
}

/** What a variable may hold besides a value. Where the constant stands tells which it is. */
const Doubt = { none: 0, uninitialized: 1, other: 2, constant: 4 } as const;
type Doubt = number;

export function findMisusedUndefined(lambda: Lambda, graph: FlowGraph): Misuse | undefined {
  const doubtsOf = findDoubts(lambda, graph);
  for (const vertex of graph.vertices) {
    for (const term of [...vertex.node.statements, vertex.node.exit]) {
      for (const [i, operand] of operandsOf(term).entries()) {
        const misused = doubtsOf(operand, vertex, term) & ~doubtsTakenBy(term, i);
        if (misused === Doubt.none) continue;
        const what =
          misused & Doubt.other ? 'the other of a split number' : 'what may be uninitialized';
        const user = 'primitive' in term ? term.primitive.name : `a ${term.kind}`;
        return { term, message: `${user} is given ${what}` };
      }
    }
  }
  return undefined;
}

function doubtsTakenBy(term: Term, index: number): Doubt {
  const all = Doubt.uninitialized | Doubt.other | Doubt.constant;
  if (term.kind === 'jump' || term.kind === 'copy') return all;
  if (!('primitive' in term)) return Doubt.none;
  const { primitive } = term;
  const { others } = primitive;
  if (others !== undefined)
    return others.includes(index) ? Doubt.other | Doubt.constant : Doubt.none;
  // Under --check-facts, predicates ask about anything. A plug-in's JavaScript is its own affair.
  if ((term.kind === 'check' && term.proved) || isFromPlugin(primitive)) return all;
  return operandType(primitive, index) & Type.uninitialized ? all & ~Doubt.other : Doubt.none;
}

function isFromPlugin(primitive: Primitive): boolean {
  return primitive.recordType === undefined && !primitives.has(primitive.name);
}

type DoubtsAt = (operand: Operand, vertex: Vertex, user: Term) => Doubt;

/** Follows each doubt through copies and jumps, until a check of the variable settles it. */
function findDoubts(lambda: Lambda, graph: FlowGraph): DoubtsAt {
  const doubts = new Map<Operand, Doubt>();
  const settled = new Map<Operand, { vertex: Vertex; place: number }[]>();
  const moves = new Map<Operand, { to: Operand; vertex: Vertex; term: Term }[]>();
  const settlers = ['%initialized?', '%defined'].map(primitiveNamed);
  const isUndefined = (operand: Operand): boolean =>
    operand.kind === 'constant' && operand.value === undefined;

  for (const vertex of graph.vertices) {
    [...vertex.node.statements, vertex.node.exit].forEach((term, place) => {
      const move = (to: Operand, i: number): void => {
        if (isUndefined(term.args[i])) doubts.set(to, Doubt.constant);
        else remember(moves, term.args[i], () => []).push({ to, vertex, term });
      };
      if (term.kind === 'copy') move(term.result, 0);
      if (term.kind === 'jump') lambda.block(term.target).parameters.forEach(move);
      if (term.kind === 'load' && term.early) doubts.set(term.result, Doubt.uninitialized);
      if (term.kind === 'operation' && term.primitive.givesOther)
        doubts.set(term.result, Doubt.other);
      const passes =
        term.kind === 'check' || (term.kind === 'operation' && term.primitive === settlers[1]);
      if (passes && settlers.includes(term.primitive))
        remember(settled, term.args[0], () => []).push({ vertex, place });
    });
  }

  const doubtsAt: DoubtsAt = (operand, vertex, user) => {
    const doubt = isUndefined(operand) ? Doubt.constant : (doubts.get(operand) ?? Doubt.none);
    if (doubt === Doubt.none) return doubt;
    const isSettled = settled
      .get(operand)
      ?.some((check) =>
        check.vertex === vertex
          ? !vertex.node.statements.slice(0, check.place + 1).some((term) => term === user)
          : dominates(check.vertex, vertex),
      );
    return isSettled ? doubt & Doubt.other : doubt;
  };
  const changed = [...doubts.keys()];
  for (let from = changed.pop(); from !== undefined; from = changed.pop()) {
    for (const { to, vertex, term } of moves.get(from) ?? []) {
      const before = doubts.get(to) ?? Doubt.none;
      const after = before | doubtsAt(from, vertex, term);
      if (after === before) continue;
      doubts.set(to, after);
      changed.push(to);
    }
  }
  return doubtsAt;
}
