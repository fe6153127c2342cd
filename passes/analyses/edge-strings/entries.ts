/**
 * Carries integers into the procedures whose callers are all known: their ranges, and how they stand
 * to their limits. It starts from no calls at all, and widens until every call is covered.
 */
import {
  FlowGraph,
  isSubtype,
  remember,
  Type,
  type AnalysisContext,
  type Call,
  type Lambda,
  type Program,
} from '../../../compiler/pass-api.js';
import { controlFlow } from '../cfa/control-flow.js';
import { findKnownUses } from '../known-uses.js';
import { factsAtExit, solveFacts, type Analysed } from './analysis.js';
import { guessBounds, type Bound } from './bounds.js';
import { join, widen, type Description } from './description.js';
import type { Facts } from './facts.js';
import { entails, mergeKnowledge } from './knowledge.js';
import type { Entries, Entry } from './summaries.js';
import { wholeProgram } from './whole-program.js';

/** An entry that has changed this often is given up. */
const mostChanges = 6;
const nothingKnown: Entry = { knowledge: [], standings: new Map() };

interface Callee {
  readonly lambda: Lambda;
  /** Which of its parameters are exact integers. */
  readonly counters: readonly number[];
  readonly bounds: readonly Bound[];
  changes: number;
}

export function findEntries(program: Program, context: AnalysisContext): Entries {
  const [flow, whole] = [context.analysis(controlFlow), context.analysis(wholeProgram)];
  const callees = new Map<Call, Callee>();
  const callers = new Set<Lambda>();
  const awaited = new Set<Lambda>();
  for (const [lambda, { calls, isValue }] of findKnownUses(program.lambdas)) {
    if (isValue || lambda.rest || !flow.mayBeCalled(lambda)) continue;
    const counters = lambda.parameters.flatMap((parameter, i) =>
      isSubtype(flow.typeOf(parameter), Type.exactInteger) ? i : [],
    );
    if (counters.length === 0) continue;
    const graph = FlowGraph.of(lambda);
    const bounds = guessBounds(graph).get(graph.vertices[0]) ?? [];
    const callee = { lambda, counters, bounds, changes: 0 };
    awaited.add(lambda);
    for (const { call, caller } of calls) {
      callees.set(call, callee);
      if (flow.mayBeCalled(caller)) callers.add(caller);
    }
  }

  const entries = new Map<Lambda, Entry>();
  const pending = new Set([...callers].filter((lambda) => !awaited.has(lambda)));
  for (const caller of pending) {
    pending.delete(caller);
    const surroundings = { entry: entries.get(caller), relatesIntegers: true };
    const analysed = solveFacts(caller, whole, surroundings, context.settings, 0);
    for (const [callee, found] of entriesFrom(analysed, callees)) {
      const { lambda } = callee;
      const old = entries.get(lambda);
      if (old !== undefined && covers(old, found)) continue;
      const grown = old ? merge(old, found, (a, b) => widen(a, join(a, b))) : found;
      entries.set(lambda, ++callee.changes > mostChanges ? nothingKnown : grown);
      if (callers.has(lambda)) pending.add(lambda);
    }
  }
  return entries;
}

function entriesFrom(analysed: Analysed, callees: ReadonlyMap<Call, Callee>): Map<Callee, Entry> {
  const found = new Map<Callee, Entry>();
  for (const vertex of analysed.graph.vertices) {
    const { exit } = vertex.node;
    const callee = exit.kind === 'call' ? callees.get(exit) : undefined;
    if (callee === undefined) continue;
    for (const facts of factsAtExit(analysed, vertex)) {
      const entry = entryBy(exit as Call, callee, analysed, facts);
      found.set(
        callee,
        merge(
          remember(found, callee, () => entry),
          entry,
          join,
        ),
      );
    }
  }
  return found;
}

function entryBy({ args }: Call, callee: Callee, { problem }: Analysed, facts: Facts): Entry {
  return {
    knowledge: callee.counters.map((root) => ({
      root,
      path: [],
      description: problem.describe(args[root], facts),
    })),
    standings: new Map(
      callee.bounds.map((bound) => [bound, problem.orderings?.standing(bound, args, facts) ?? 0]),
    ),
  };
}

function merge(
  a: Entry,
  b: Entry,
  combine: (a: Description, b: Description) => Description,
): Entry {
  return {
    knowledge: mergeKnowledge(a.knowledge, b.knowledge, combine),
    standings: new Map(
      [...a.standings].map(([bound, standing]) => [
        bound,
        standing & (b.standings.get(bound) ?? 0),
      ]),
    ),
  };
}

function covers(old: Entry, found: Entry): boolean {
  return (
    entails(found.knowledge, old.knowledge) &&
    [...old.standings].every(
      ([bound, standing]) => !(standing & ~(found.standings.get(bound) ?? 0)),
    )
  );
}
