/**
 * Edge strings (Navabi, Kidd and Jagannathan, "Path-Sensitive Analysis Using Edge Strings", 2010).
 * Any forward problem becomes path-sensitive when its facts are kept apart by the k relevant edges
 * that their paths last took. Solving the wrapped problem is the paper's Algorithm 1.
 */
import { dominates, type FlowGraph, type Vertex } from '../ir/flow-graph.js';
import type { Block } from '../ir/graph.js';
import { remember } from '../remember.js';
import { edgesOf, solve, type Edge, type Problem, type Solution } from './solver.js';

/** Interned, so equal strings are the same array. */
export type EdgeString<Node = Block> = readonly Edge<Node>[];

/** Many strings share a fact, which then needs only one transfer. */
export interface PathGroup<Fact, Node = Block> {
  readonly fact: Fact;
  readonly strings: readonly EdgeString<Node>[];
}

/** No string is in two groups. One that is in none stands for no feasible path. */
export type PerString<Fact, Node = Block> = readonly PathGroup<Fact, Node>[];

/** `last` keeps the last k relevant edges of a path, and `gap` every choice of k of them. */
export type EdgeMode = 'last' | 'gap';

/**
 * Which edges count: all of them; those that leave a branch; those that are not must-traverse
 * edges; or, of those, just the ones that bring facts which their join would lose.
 */
export type EdgeRelevance = 'all' | 'branching' | 'mte' | 'distinct';

export interface EdgeStringOptions {
  readonly k: number;
  readonly mode: EdgeMode;
  readonly relevance: EdgeRelevance;
  /** In transfers of one fact through one vertex. Past it k is lowered, at worst to 0. */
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
      const strings = new Strings<Node>(k, mode);
      const wrapped =
        k === 0
          ? new WithEdgeStrings(problem, strings, new Set(), Infinity)
          : new WithEdgeStrings(problem, strings, relevant, budget);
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
  return avoidable.filter((edge) => {
    const [arriving, joined] = [across(edge), into(edge.to)];
    return arriving !== undefined && joined !== undefined && !problem.equal(arriving, joined);
  });
}

class Strings<Node> {
  readonly empty: EdgeString<Node> = [];
  private readonly longer = new Map<EdgeString<Node>, Map<number, EdgeString<Node>>>();

  constructor(
    private readonly k: number,
    private readonly mode: EdgeMode,
  ) {}

  /** The strings of a path that had `string` and then took `edge`. */
  extend(string: EdgeString<Node>, edge: Edge<Node>): EdgeString<Node>[] {
    if (string.length < this.k) return [this.append(string, edge)];
    const without = (dropped: number): EdgeString<Node> => {
      let rest = this.empty;
      for (let i = 0; i < string.length; i++)
        if (i !== dropped) rest = this.append(rest, string[i]);
      return this.append(rest, edge);
    };
    return this.mode === 'last' ? [without(0)] : [string, ...string.map((_, i) => without(i))];
  }

  private append(string: EdgeString<Node>, edge: Edge<Node>): EdgeString<Node> {
    const known = remember(this.longer, string, () => new Map());
    return remember(known, edge.id, () => [...string, edge]);
  }
}

/** How far back a fact is compared with others, to find one that is equal. */
const groupsCompared = 8;

class WithEdgeStrings<Fact, Node> implements Problem<PerString<Fact, Node>, Node> {
  readonly direction = 'forward';
  readonly boundary: PerString<Fact, Node>;

  constructor(
    private readonly problem: Problem<Fact, Node>,
    private readonly strings: Strings<Node>,
    private readonly relevant: ReadonlySet<number>,
    private stepsLeft: number,
  ) {
    this.boundary = [{ fact: problem.boundary, strings: [strings.empty] }];
  }

  through(vertex: Vertex<Node>, groups: PerString<Fact, Node>): PerString<Fact, Node> | undefined {
    this.spend(groups.length);
    return transfer(groups, (fact) => this.problem.through(vertex, fact));
  }

  along(edge: Edge<Node>, groups: PerString<Fact, Node>): PerString<Fact, Node> | undefined {
    const { problem } = this;
    const after = problem.along ? transfer(groups, (fact) => problem.along?.(edge, fact)) : groups;
    if (after === undefined || !this.relevant.has(edge.id)) return after;
    const facts = new Map<EdgeString<Node>, Fact>();
    for (const { fact, strings } of after) {
      const longer = new Set<EdgeString<Node>>();
      for (const string of strings)
        for (const extended of this.strings.extend(string, edge)) longer.add(extended);
      this.spend(longer.size / 4);
      for (const string of longer) this.add(facts, string, fact);
    }
    return this.group(facts);
  }

  join(a: PerString<Fact, Node>, b: PerString<Fact, Node>): PerString<Fact, Node> {
    return this.joinAll([a, b]);
  }

  joinAll(all: readonly PerString<Fact, Node>[]): PerString<Fact, Node> {
    const facts = new Map<EdgeString<Node>, Fact>();
    for (const groups of all) {
      for (const { fact, strings } of groups)
        for (const string of strings) this.add(facts, string, fact);
    }
    return this.group(facts);
  }

  equal(a: PerString<Fact, Node>, b: PerString<Fact, Node>): boolean {
    const [mine, theirs] = [factsByString(a), factsByString(b)];
    if (mine.size !== theirs.size) return false;
    for (const [string, fact] of mine) {
      const other = theirs.get(string);
      if (other !== fact && (other === undefined || !this.problem.equal(fact, other))) return false;
    }
    return true;
  }

  widen(old: PerString<Fact, Node>, grown: PerString<Fact, Node>): PerString<Fact, Node> {
    const facts = factsByString(grown);
    for (const [string, before] of factsByString(old)) {
      const fact = facts.get(string) ?? before;
      if (fact !== before) facts.set(string, this.problem.widen?.(before, fact) ?? fact);
    }
    return this.group(facts);
  }

  private spend(steps: number): void {
    this.stepsLeft -= steps;
    if (this.stepsLeft < 0) throw new OverBudget();
  }

  private add(facts: Map<EdgeString<Node>, Fact>, string: EdgeString<Node>, fact: Fact): void {
    const other = facts.get(string);
    const isNew = other === undefined || other === fact;
    facts.set(string, isNew ? fact : this.problem.join(other, fact));
  }

  private group(facts: ReadonlyMap<EdgeString<Node>, Fact>): PerString<Fact, Node> {
    const groups: { fact: Fact; strings: EdgeString<Node>[] }[] = [];
    const homes = new Map<Fact, EdgeString<Node>[]>();
    const findHome = (fact: Fact): EdgeString<Node>[] => {
      for (let i = groups.length - 1; i >= 0 && i >= groups.length - groupsCompared; i--)
        if (this.problem.equal(groups[i].fact, fact)) return groups[i].strings;
      return groups[groups.push({ fact, strings: [] }) - 1].strings;
    };
    facts.forEach((fact, string) => remember(homes, fact, () => findHome(fact)).push(string));
    return groups;
  }
}

function transfer<Fact, Node>(
  groups: PerString<Fact, Node>,
  step: (fact: Fact) => Fact | undefined,
): PerString<Fact, Node> | undefined {
  const results: PathGroup<Fact, Node>[] = [];
  for (const group of groups) {
    const fact = step(group.fact);
    if (fact === undefined) continue;
    results.push(fact === group.fact ? group : { fact, strings: group.strings });
  }
  return results.length === 0 ? undefined : results;
}

export function factsByString<Fact, Node>(
  groups: PerString<Fact, Node> | undefined,
): Map<EdgeString<Node>, Fact> {
  const facts = new Map<EdgeString<Node>, Fact>();
  for (const { fact, strings } of groups ?? [])
    for (const string of strings) facts.set(string, fact);
  return facts;
}
