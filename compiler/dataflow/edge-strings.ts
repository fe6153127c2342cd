/**
 * Edge strings (Navabi, Kidd and Jagannathan, "Path-Sensitive Analysis Using Edge Strings", 2010).
 * Any forward problem becomes path-sensitive when its facts are kept apart by the k relevant edges
 * that their paths last took. Solving the wrapped problem is the paper's Algorithm 1.
 */
import { dominates, type FlowGraph } from '../ir/flow-graph.js';
import type { Block } from '../ir/graph.js';
import { remember } from '../remember.js';
import { edgesOf, solve, type Edge, type Problem, type Solution } from './solver.js';

/** Interned, so equal strings are the same array. */
export type EdgeString<Node = Block> = readonly Edge<Node>[];
export type PerString<Fact, Node = Block> = ReadonlyMap<EdgeString<Node>, Fact>;

/** `last` keeps the last k relevant edges of a path, and `gap` every choice of k of them. */
export type EdgeMode = 'last' | 'gap';

/**
 * Which edges count: all of them; those that leave a branch; those that are not must-traverse
 * edges; or, of those, just the ones into a join where different facts meet.
 */
export type EdgeRelevance = 'all' | 'branching' | 'mte' | 'distinct';

export interface EdgeStringOptions {
  readonly k: number;
  readonly mode: EdgeMode;
  readonly relevance: EdgeRelevance;
  /** In transfers of one fact through one vertex. Past it, k is lowered; 0 has no limit. */
  readonly budget?: number;
}

export interface PathSolution<Fact, Node = Block> extends Solution<PerString<Fact, Node>, Node> {
  /** The length that was really used. */
  readonly k: number;
  readonly relevant: ReadonlySet<number>;
}

class OverBudget extends Error {}

export function solveWithEdgeStrings<Fact, Node>(
  graph: FlowGraph<Node>,
  problem: Problem<Fact, Node>,
  { k: wanted, mode, relevance, budget = Infinity }: EdgeStringOptions,
): PathSolution<Fact, Node> {
  const relevant = new Set(relevantEdges(graph, problem, relevance).map(({ id }) => id));
  // Halving keeps the attempts few even for an absurd k.
  for (let k = wanted; ; k = k > 4 ? k >> 1 : k - 1) {
    try {
      const wrapped = withEdgeStrings(
        problem,
        new Strings(k, mode),
        relevant,
        k === 0 ? Infinity : budget,
      );
      return { ...solve(graph, wrapped), k, relevant };
    } catch (thrown) {
      if (!(thrown instanceof OverBudget)) throw thrown;
    }
  }
}

function relevantEdges<Fact, Node>(
  graph: FlowGraph<Node>,
  problem: Problem<Fact, Node>,
  relevance: EdgeRelevance,
): Edge<Node>[] {
  const edges = edgesOf(graph);
  if (relevance === 'all') return edges;
  if (relevance === 'branching') return edges.filter(({ from }) => from.successors.length > 1);

  // Every path to a vertex takes an edge into it just if that is its only way in from outside.
  const waysIn = graph.vertices.map(
    (to) => to.predecessors.filter((from) => !dominates(to, from)).length,
  );
  const avoidable = edges.filter(({ from, to }) => waysIn[to.index] > 1 || dominates(to, from));
  if (relevance === 'mte') return avoidable;

  const { into, across } = solve(graph, problem);
  const losesFacts = new Set<unknown>();
  for (const edge of avoidable) {
    const [arriving, joined] = [across(edge), into(edge.to)];
    if (arriving !== undefined && joined !== undefined && !problem.equal(arriving, joined))
      losesFacts.add(edge.to);
  }
  return avoidable.filter(({ to }) => losesFacts.has(to));
}

class Strings<Node> {
  readonly empty: EdgeString<Node> = [];
  private readonly interned = new Map<string, EdgeString<Node>>([['', this.empty]]);
  private readonly extensions = new Map<EdgeString<Node>, Map<number, EdgeString<Node>[]>>();

  constructor(
    private readonly k: number,
    private readonly mode: EdgeMode,
  ) {}

  /** The strings of a path that had `string` and then took `edge`. */
  extend(string: EdgeString<Node>, edge: Edge<Node>): EdgeString<Node>[] {
    return remember(
      remember(this.extensions, string, () => new Map()),
      edge.id,
      () => {
        const longer = [...string, edge];
        if (longer.length <= this.k) return [this.intern(longer)];
        const dropped = this.mode === 'last' ? [0] : [...longer.keys()];
        return dropped.map((i) => this.intern(longer.toSpliced(i, 1)));
      },
    );
  }

  private intern(edges: Edge<Node>[]): EdgeString<Node> {
    return remember(this.interned, edges.map(({ id }) => id).join(), () => edges);
  }
}

function withEdgeStrings<Fact, Node>(
  problem: Problem<Fact, Node>,
  strings: Strings<Node>,
  relevant: ReadonlySet<number>,
  budget: number,
): Problem<PerString<Fact, Node>, Node> {
  type Facts = Map<EdgeString<Node>, Fact>;
  let steps = 0;

  const add = (facts: Facts, string: EdgeString<Node>, fact: Fact): void => {
    const other = facts.get(string);
    facts.set(string, other === undefined || other === fact ? fact : problem.join(other, fact));
  };
  /** Strings often share a fact, which then needs only one transfer. */
  const transfer = (
    facts: PerString<Fact, Node>,
    step: (fact: Fact) => Fact | undefined,
    edge?: Edge<Node>,
  ): Facts | undefined => {
    const results: Facts = new Map();
    const done = new Map<Fact, Fact | undefined>();
    for (const [string, fact] of facts) {
      if (edge === undefined && ++steps > budget) throw new OverBudget();
      if (!done.has(fact)) done.set(fact, step(fact));
      const result = done.get(fact);
      if (result === undefined) continue;
      if (edge === undefined || !relevant.has(edge.id)) results.set(string, result);
      else for (const longer of strings.extend(string, edge)) add(results, longer, result);
    }
    return results.size === 0 ? undefined : results;
  };

  return {
    direction: 'forward',
    boundary: new Map([[strings.empty, problem.boundary]]),
    through: (vertex, facts) => transfer(facts, (fact) => problem.through(vertex, fact)),
    along: (edge, facts) =>
      transfer(facts, (fact) => (problem.along ? problem.along(edge, fact) : fact), edge),
    join(a, b) {
      const joined = new Map(a);
      for (const [string, fact] of b) add(joined, string, fact);
      return joined;
    },
    equal: (a, b) =>
      a.size === b.size &&
      [...a].every(([string, fact]) => {
        const other = b.get(string);
        return other === fact || (other !== undefined && problem.equal(fact, other));
      }),
    widen(old, grown) {
      const widened = new Map(grown);
      for (const [string, fact] of grown) {
        const before = old.get(string);
        if (before !== undefined && before !== fact)
          widened.set(string, problem.widen?.(before, fact) ?? fact);
      }
      return widened;
    },
  };
}
