/**
 * The monotone framework: one solver for forward and backward problems over any lattice. It visits
 * vertices in reverse post-order, and settles an inner loop before it goes on to what follows.
 *
 * `undefined` is the bottom of every lattice: no path gets here.
 */
import type { FlowGraph, Loop, Vertex } from '../ir/flow-graph.js';
import type { Block } from '../ir/graph.js';
import { remember } from '../remember.js';

/** Always in the direction of control. `slot` is its place among the successors of `from`. */
export interface Edge<Node = Block> {
  readonly id: number;
  readonly from: Vertex<Node>;
  readonly to: Vertex<Node>;
  readonly slot: number;
}

export interface Problem<Fact, Node = Block> {
  readonly direction: 'forward' | 'backward';
  /** What holds at the entry or, going backward, after each exit and each endless loop. */
  readonly boundary: Fact;
  /** Transfer functions must not change the fact that they are given. */
  through(vertex: Vertex<Node>, fact: Fact): Fact | undefined;
  along?(edge: Edge<Node>, fact: Fact): Fact | undefined;
  join(a: Fact, b: Fact): Fact;
  /** For a lattice in which joining many facts at once is much cheaper than two at a time. */
  joinAll?(facts: readonly Fact[]): Fact;
  equal(a: Fact, b: Fact): boolean;
  /** Used at loops when the lattice is too tall. `grown` is above `old`, and the result is above both. */
  widen?(old: Fact, grown: Fact): Fact;
}

export interface Solution<Fact, Node = Block> {
  /** What flows into a vertex: before it going forward, after it going backward. */
  into(vertex: Vertex<Node>): Fact | undefined;
  /** What has come through an edge. */
  across(edge: Edge<Node>): Fact | undefined;
}

/** The same graph always gives the same ids. */
export function edgesOf<Node>(graph: FlowGraph<Node>): Edge<Node>[] {
  const edges: Edge<Node>[] = [];
  for (const from of graph.vertices)
    from.successors.forEach((to, slot) => edges.push({ id: edges.length, from, to, slot }));
  return edges;
}

export function solve<Fact, Node>(
  graph: FlowGraph<Node>,
  problem: Problem<Fact, Node>,
): Solution<Fact, Node> {
  const isForward = problem.direction === 'forward';
  const order = isForward ? loopsTogether(graph) : loopsTogether(graph).reverse();
  const rank = new Int32Array(order.length);
  order.forEach((vertex, i) => (rank[vertex.index] = i));
  const targetOf = (edge: Edge<Node>): number => rank[(isForward ? edge.to : edge.from).index];
  const incoming = order.map((): Edge<Node>[] => []);
  const outgoing = order.map((): Edge<Node>[] => []);
  /** For the head of a cycle, the last place in the order that leads back to it. */
  const cycleEnds = new Map<number, number>();
  for (const edge of edgesOf(graph)) {
    const source = rank[(isForward ? edge.from : edge.to).index];
    const target = targetOf(edge);
    outgoing[source].push(edge);
    incoming[target].push(edge);
    if (source >= target) cycleEnds.set(target, Math.max(source, cycleEnds.get(target) ?? 0));
  }
  const headsByEnd = new Map<number, number[]>();
  for (const [head, end] of [...cycleEnds].sort(([a], [b]) => b - a))
    remember(headsByEnd, end, () => []).push(head);

  const boundary = new Set(isForward ? [order[0]] : lastVertices(graph));
  const inputs = new Array<Fact | undefined>(order.length).fill(undefined);
  const onEdges = new Array<Fact | undefined>(2 * order.length).fill(undefined);
  const isStale = new Uint8Array(order.length).fill(1);
  const visit = (here: number): void => {
    const old = cycleEnds.has(here) ? inputs[here] : undefined;
    const start = old ?? (boundary.has(order[here]) ? problem.boundary : undefined);
    const arriving = start === undefined ? [] : [start];
    for (const { id } of incoming[here]) if (onEdges[id] !== undefined) arriving.push(onEdges[id]);
    let fact = arriving.length < 2 ? arriving.at(0) : joinAll(problem, arriving);
    if (fact === inputs[here]) return;
    if (old !== undefined && fact !== undefined) {
      fact = problem.widen?.(old, fact) ?? fact;
      if (problem.equal(old, fact)) return;
    }
    inputs[here] = fact;

    const output = fact === undefined ? undefined : problem.through(order[here], fact);
    for (const edge of outgoing[here]) {
      onEdges[edge.id] =
        output === undefined || !problem.along ? output : problem.along(edge, output);
      isStale[targetOf(edge)] = 1;
    }
  };
  // A loop is begun again only from its end, so that all its back edges are heard in one turn.
  for (let here = 0; here < order.length;) {
    if (isStale[here]) {
      isStale[here] = 0;
      visit(here);
    }
    here = headsByEnd.get(here)?.find((head) => isStale[head]) ?? here + 1;
  }
  return { into: ({ index }) => inputs[rank[index]], across: ({ id }) => onEdges[id] };
}

function joinAll<Fact, Node>(problem: Problem<Fact, Node>, facts: readonly Fact[]): Fact {
  return problem.joinAll?.(facts) ?? facts.reduce((a, b) => problem.join(a, b));
}

/** The exits, and the ends of the loops that lead to none, where a backward problem must start too. */
function lastVertices<Node>({ vertices }: FlowGraph<Node>): Vertex<Node>[] {
  const ending = new Set(vertices.filter(({ successors }) => successors.length === 0));
  const exits = [...ending];
  for (const vertex of ending) for (const from of vertex.predecessors) ending.add(from);
  const closesEndlessLoop = (vertex: Vertex<Node>): boolean =>
    !ending.has(vertex) && vertex.successors.some(({ index }) => index <= vertex.index);
  return [...exits, ...vertices.filter(closesEndlessLoop)];
}

/** Reverse post-order, except that nothing from outside a loop comes between its vertices. */
function loopsTogether<Node>({ vertices }: FlowGraph<Node>): Vertex<Node>[] {
  const members = new Map<Loop<Node> | undefined, Vertex<Node>[]>();
  for (const vertex of vertices) {
    const { loop } = vertex;
    remember(members, loop?.header === vertex ? loop.parent : loop, () => []).push(vertex);
  }
  const order: Vertex<Node>[] = [];
  const pending = members.get(undefined)?.reverse() ?? [];
  for (let vertex = pending.pop(); vertex !== undefined; vertex = pending.pop()) {
    order.push(vertex);
    if (vertex.loop?.header !== vertex) continue;
    for (const member of members.get(vertex.loop)?.reverse() ?? []) pending.push(member);
  }
  return order;
}
