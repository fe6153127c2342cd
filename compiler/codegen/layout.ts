/**
 * Decides where each block of a graph goes in structured code, after Ramsey's "Beyond Relooper". A
 * block with one way in is written where it is jumped to. A join follows a labelled block around its
 * dominator's code, and a loop's exit follows the loop. What cannot be nested so, or would nest too
 * deep for V8's parser, becomes a case of a `switch` in a loop around everything.
 */
import { FlowGraph, isLoopHeader, isWithin, type Vertex } from '../ir/flow-graph.js';

const deepestNesting = 60;

export interface Place<Node> {
  readonly node: Node;
  readonly isLoopHeader: boolean;
  /** Written at its one jump, rather than as a follower or a case. */
  isInLine: boolean;
  /** What follows its code, within its loop if it heads one. */
  readonly followers: Place<Node>[];
  /** What follows the loop that it heads. */
  readonly loopFollowers: Place<Node>[];
  /** How many blocks are written with it, itself included. */
  weight: number;
  /** Its place in reverse post-order. */
  readonly index: number;
}

export interface Layout<Node> {
  /** Every entry is among them. */
  readonly cases: readonly Place<Node>[];
  readonly places: ReadonlyMap<Node, Place<Node>>;
}

/** The root stands for the `switch`. */
type Rooted<Node> = Vertex<Node | undefined>;

export function layOut<Node>(
  entries: readonly Node[],
  successors: (node: Node) => readonly Node[],
): Layout<Node> {
  const forced: (Node | undefined)[] = [...entries];
  for (;;) {
    const graph = new FlowGraph<Node | undefined>(undefined, (node) =>
      node === undefined ? forced : successors(node),
    );
    let misfits = graph
      .irreducibleEntries()
      .filter(({ dominator }) => dominator?.node !== undefined)
      .map((vertex) => vertex.node);
    if (misfits.length === 0) {
      const layout = place(graph);
      misfits = tooDeep(layout, successors);
      if (misfits.length === 0) return layout;
    }
    for (const node of misfits) forced.push(node);
  }
}

function place<Node>(graph: FlowGraph<Node | undefined>): Layout<Node> {
  const [root, ...vertices] = graph.vertices;
  const places = new Map<Node, Place<Node>>();
  const placeOf = (vertex: Rooted<Node>): Place<Node> =>
    places.get(vertex.node as Node) as Place<Node>;
  const owners: [Place<Node>, Place<Node>][] = [];

  for (const vertex of vertices) {
    const here: Place<Node> = {
      node: vertex.node as Node,
      isLoopHeader: isLoopHeader(vertex),
      isInLine: false,
      followers: [],
      loopFollowers: [],
      weight: 1,
      index: vertex.index,
    };
    places.set(here.node, here);
    const { dominator } = vertex;
    if (dominator === root || dominator === undefined) continue;

    const isJoin = vertex.predecessors.filter((from) => from.index < vertex.index).length > 1;
    const isLeaf = !isJoin && vertex.successors.length === 0;
    const left = isLeaf ? undefined : outermostLoopLeft(dominator, vertex);
    if (left !== undefined) placeOf(left).loopFollowers.push(here);
    else if (isJoin) placeOf(dominator).followers.push(here);
    else here.isInLine = true;
    owners.push([placeOf(left ?? dominator), here]);
  }
  for (const [owner, owned] of owners.reverse()) owner.weight += owned.weight;
  return { cases: root.dominated.map(placeOf), places };
}

/** The header of the outermost loop that holds `from` but not `to`. */
function outermostLoopLeft<Node>(from: Vertex<Node>, to: Vertex<Node>): Vertex<Node> | undefined {
  let header: Vertex<Node> | undefined;
  for (let loop = from.loop; loop !== undefined && !isWithin(to, loop); loop = loop.parent) {
    header = loop.header;
  }
  return header;
}

/** Of a branch's two arms, the lighter is nested in the `if` and the heavier comes after it. */
export function inLineWeight<Node>(target: Place<Node> | undefined): number {
  return target?.isInLine ? target.weight : 0;
}

function tooDeep<Node>(
  { places }: Layout<Node>,
  successors: (node: Node) => readonly Node[],
): Node[] {
  const misfits: Node[] = [];
  const depths = new Map<Place<Node>, number>();
  for (const here of places.values()) {
    let depth = depths.get(here) ?? 0;
    if (depth > deepestNesting) {
      misfits.push(here.node);
      depth = 0;
    }
    const nest = (followers: readonly Place<Node>[]): void => {
      if (followers.length > deepestNesting) for (const { node } of followers) misfits.push(node);
      else for (const follower of followers.toReversed()) depths.set(follower, depth++);
    };
    nest(here.loopFollowers);
    if (here.isLoopHeader) depth++;
    nest(here.followers);
    const arms = successors(here.node).map((node) => places.get(node));
    arms.sort((a, b) => inLineWeight(b) - inLineWeight(a));
    const nesting = (i: number): number => (arms.length > 2 ? 1 : i);
    arms.forEach((arm, i) => arm?.isInLine && depths.set(arm, depth + nesting(i)));
  }
  return misfits;
}
