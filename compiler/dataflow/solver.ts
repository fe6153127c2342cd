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
  /** What holds at the entry or, going backward, after each vertex that has no successor. */
  readonly boundary: Fact;
  /** Transfer functions must not change the fact that they are given. */
  through(vertex: Vertex<Node>, fact: Fact): Fact | undefined;
  along?(edge: Edge<Node>, fact: Fact): Fact | undefined;
  join(a: Fact, b: Fact): Fact;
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
  let id = 0;
  return graph.vertices.flatMap((from) =>
    from.successors.map((to, slot) => ({ id: id++, from, to, slot })),
  );
}

export function solve<Fact, Node>(
  graph: FlowGraph<Node>,
  problem: Problem<Fact, Node>,
): Solution<Fact, Node> {
  const isForward = problem.direction === 'forward';
  const order = isForward ? loopsTogether(graph) : loopsTogether(graph).reverse();
  const rank = new Int32Array(order.length);
  order.forEach((vertex, i) => (rank[vertex.index] = i));
  const incoming = order.map((): Edge<Node>[] => []);
  const outgoing = order.map((): Edge<Node>[] => []);
  const closesCycle = new Uint8Array(order.length);
  const ends = ({ from, to }: Edge<Node>): number[] =>
    isForward ? [rank[from.index], rank[to.index]] : [rank[to.index], rank[from.index]];
  for (const edge of edgesOf(graph)) {
    const [source, target] = ends(edge);
    outgoing[source].push(edge);
    incoming[target].push(edge);
    if (source >= target) closesCycle[target] = 1;
  }

  const inputs = new Array<Fact | undefined>(order.length);
  const onEdges: (Fact | undefined)[] = [];
  const isStale = new Uint8Array(order.length).fill(1);
  for (let at = 0; at < order.length;) {
    const here = at++;
    if (!isStale[here]) continue;
    isStale[here] = 0;
    const isBoundary = isForward ? here === 0 : incoming[here].length === 0;
    const old = closesCycle[here] ? inputs[here] : undefined;
    let fact = old ?? (isBoundary ? problem.boundary : undefined);
    for (const { id } of incoming[here]) {
      const arriving = onEdges[id];
      if (arriving !== undefined)
        fact = fact === undefined ? arriving : problem.join(fact, arriving);
    }
    if (fact === undefined && inputs[here] === undefined) continue;
    if (old !== undefined && fact !== undefined) {
      fact = problem.widen?.(old, fact) ?? fact;
      if (problem.equal(old, fact)) continue;
    }
    inputs[here] = fact;

    const output = fact === undefined ? undefined : problem.through(order[here], fact);
    for (const edge of outgoing[here]) {
      onEdges[edge.id] =
        output === undefined || !problem.along ? output : problem.along(edge, output);
      const [, target] = ends(edge);
      isStale[target] = 1;
      at = Math.min(at, target);
    }
  }
  return { into: ({ index }) => inputs[rank[index]], across: ({ id }) => onEdges[id] };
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
