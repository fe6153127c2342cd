/**
 * The shape of a control-flow graph: order, predecessors, dominators and loops. Dominators follow
 * Cooper, Harvey and Kennedy, "A Simple, Fast Dominance Algorithm". It is a snapshot: make a new one
 * after changing an edge.
 */
import type { Block, Lambda } from './graph.js';
import { successorsOf } from './terms.js';

export interface Vertex<Node = Block> {
  readonly node: Node;
  /** Its place in reverse post-order. */
  index: number;
  readonly successors: Vertex<Node>[];
  /** One for each edge, so a vertex may be listed twice. */
  readonly predecessors: Vertex<Node>[];
  dominator: Vertex<Node> | undefined;
  /** Its children in the dominator tree, in reverse post-order. */
  readonly dominated: Vertex<Node>[];
  /** The innermost loop that it belongs to. */
  loop: Loop<Node> | undefined;
  /** Its subtree's span in a pre-order of the dominator tree. */
  treeStart: number;
  treeSize: number;
}

export interface Loop<Node = Block> {
  readonly header: Vertex<Node>;
  parent: Loop<Node> | undefined;
}

export class FlowGraph<Node = Block> {
  /** The reachable vertices, in reverse post-order. */
  readonly vertices: Vertex<Node>[] = [];
  private readonly byNode = new Map<Node, Vertex<Node>>();

  constructor(entry: Node, successors: (node: Node) => readonly Node[]) {
    this.order(entry, successors);
    this.findDominators();
    this.findLoops();
  }

  static of(lambda: Lambda): FlowGraph {
    return new FlowGraph(lambda.block(lambda.entry), (block) =>
      successorsOf(block.exit).map((label) => lambda.block(label)),
    );
  }

  /** `undefined` if the node is not reachable. */
  find(node: Node): Vertex<Node> | undefined {
    return this.byNode.get(node);
  }

  vertex(node: Node): Vertex<Node> {
    const vertex = this.byNode.get(node);
    if (vertex === undefined) throw new Error('the node is not reachable');
    return vertex;
  }

  /** Targets of edges that go back into a cycle other than at its header. None if reducible. */
  irreducibleEntries(): Vertex<Node>[] {
    return this.vertices.filter((vertex) =>
      vertex.predecessors.some((from) => from.index >= vertex.index && !dominates(vertex, from)),
    );
  }

  private order(entry: Node, successors: (node: Node) => readonly Node[]): void {
    const path: { vertex: Vertex<Node>; targets: readonly Node[]; left: number }[] = [];
    const enter = (node: Node): void => {
      const vertex: Vertex<Node> = {
        node,
        index: 0,
        successors: [],
        predecessors: [],
        dominator: undefined,
        dominated: [],
        loop: undefined,
        treeStart: 0,
        treeSize: 1,
      };
      this.byNode.set(node, vertex);
      const targets = successors(node);
      path.push({ vertex, targets, left: targets.length });
    };
    enter(entry);
    while (path.length > 0) {
      const top = path[path.length - 1];
      if (top.left > 0) {
        const target = top.targets[--top.left];
        if (!this.byNode.has(target)) enter(target);
      } else {
        for (const target of top.targets) top.vertex.successors.push(this.vertex(target));
        this.vertices.push(top.vertex);
        path.pop();
      }
    }
    this.vertices.reverse().forEach((vertex, index) => {
      vertex.index = index;
      for (const successor of vertex.successors) successor.predecessors.push(vertex);
    });
  }

  private findDominators(): void {
    const [entry, ...others] = this.vertices;
    for (let changed = true; changed;) {
      changed = false;
      for (const vertex of others) {
        let dominator: Vertex<Node> | undefined;
        // From the last, so that the walk up a long chain of tests is made only once.
        for (let i = vertex.predecessors.length - 1; i >= 0; i--) {
          const from = vertex.predecessors[i];
          if (from !== entry && from.dominator === undefined) continue;
          dominator = dominator === undefined ? from : commonDominator(dominator, from);
        }
        changed ||= dominator !== vertex.dominator;
        vertex.dominator = dominator;
      }
    }
    for (const vertex of others) vertex.dominator?.dominated.push(vertex);
    for (const vertex of others.reverse()) {
      if (vertex.dominator !== undefined) vertex.dominator.treeSize += vertex.treeSize;
    }
    for (const vertex of this.vertices) {
      let start = vertex.treeStart + 1;
      for (const child of vertex.dominated) {
        child.treeStart = start;
        start += child.treeSize;
      }
    }
  }

  /** Inner loops are found first, and each then stands for all its vertices. */
  private findLoops(): void {
    for (const header of this.vertices.toReversed()) {
      const pending = header.predecessors.filter((from) => dominates(header, from));
      if (pending.length === 0) continue;
      const loop: Loop<Node> = { header, parent: undefined };
      header.loop = loop;
      for (let vertex = pending.pop(); vertex !== undefined; vertex = pending.pop()) {
        let inner = vertex.loop;
        while (inner?.parent !== undefined) inner = inner.parent;
        if (inner === loop) continue;
        if (inner === undefined) vertex.loop = loop;
        else inner.parent = loop;
        for (const from of (inner?.header ?? vertex).predecessors) pending.push(from);
      }
    }
  }
}

export function dominates<Node>(a: Vertex<Node>, b: Vertex<Node>): boolean {
  return a.treeStart <= b.treeStart && b.treeStart < a.treeStart + a.treeSize;
}

export function isLoopHeader<Node>(vertex: Vertex<Node>): boolean {
  return vertex.loop?.header === vertex;
}

export function isWithin<Node>(vertex: Vertex<Node>, loop: Loop<Node>): boolean {
  let around = vertex.loop;
  while (around !== undefined && around.header.index > loop.header.index) around = around.parent;
  return around === loop;
}

function commonDominator<Node>(first: Vertex<Node>, second: Vertex<Node>): Vertex<Node> {
  let a: Vertex<Node> | undefined = first;
  let b: Vertex<Node> | undefined = second;
  while (a !== b && a !== undefined && b !== undefined) {
    if (a.index > b.index) a = a.dominator;
    else b = b.dominator;
  }
  return a ?? first;
}
