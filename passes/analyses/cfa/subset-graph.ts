/**
 * The cubic solver's sets, as the nodes of a graph whose edges say "is a subset of". The solver walks
 * it many times, so nodes and edges are numbers, and their fields lie close together in arrays.
 */

/** Numbered from 1, as edges are. */
export type Node = number & { readonly brand: 'node' };

export const none = 0;

const columns = [
  'types',
  'seenTypes',
  'tokens',
  'seenTokens',
  'watchedTokens',
  'isFixed',
  'firstEdge',
  'lastMerge',
  'mergedInto',
  'visit',
] as const;

export class SubsetGraph {
  types: Int32Array = new Int32Array(256);
  /** What the successors and the watchers of types have been told of. */
  seenTypes = this.types.slice();
  tokens = this.types.slice();
  /** What the successors have been told of, and what the watchers of tokens have. */
  seenTokens = this.types.slice();
  watchedTokens = this.types.slice();
  isFixed = this.types.slice();
  firstEdge = this.types.slice();
  /** For each edge: the next from the same node, and where it leads, which may have been merged since. */
  nextEdge = this.types.slice();
  target = this.types.slice();
  /** How many edges sorting has looked at. */
  edgesSorted = 0;

  /** When a node was last found among the successors of a cycle. */
  private lastMerge = this.types.slice();
  private mergedInto = this.types.slice();
  /** When sorting last met a node. */
  private visit = this.types.slice();
  private clock = 1;
  private nodeCount = 1;
  private edgeCount = 1;

  newNode(): Node {
    if (this.nodeCount === this.types.length) {
      for (const column of columns) this[column] = enlarged(this[column]);
    }
    return this.nodeCount++ as Node;
  }

  /** The node that stands for this one. */
  find(node: number): Node {
    const { mergedInto } = this;
    if (mergedInto[node] === none) return node as Node;
    let root = node;
    while (mergedInto[root] !== none) root = mergedInto[root];
    return (mergedInto[node] = root) as Node;
  }

  /** An edge may be made twice, which costs less than looking for it. */
  connect(from: Node, to: Node): void {
    if (this.edgeCount === this.target.length) {
      this.target = enlarged(this.target);
      this.nextEdge = enlarged(this.nextEdge);
    }
    const edge = this.edgeCount++;
    this.target[edge] = to;
    this.addEdge(from, edge);
  }

  /**
   * The nodes that the roots reach, in topological order. Each cycle, found by Gabow's path-based
   * search, is merged into one of its nodes, and then handed to `onMerge`.
   */
  sort(roots: readonly Node[], onMerge: (cycle: readonly Node[]) => void): Node[] {
    const closed = this.clock++;
    const sorted: Node[] = [];
    const open: Node[] = [];
    const firstVisits: number[] = [];
    const path: Node[] = [];
    const edgesAhead: number[] = [];
    const { visit } = this;
    const enter = (node: Node): void => {
      firstVisits.push((visit[node] = this.clock++));
      open.push(node);
      path.push(node);
      edgesAhead.push(this.firstEdge[node]);
    };
    for (const root of roots) {
      if (visit[this.find(root)] < closed) enter(this.find(root));
      while (path.length > 0) {
        const edge = edgesAhead[path.length - 1];
        if (edge !== none) {
          this.edgesSorted++;
          edgesAhead[path.length - 1] = this.nextEdge[edge];
          const next = this.find(this.target[edge]);
          if (visit[next] < closed) enter(next);
          else if (visit[next] > closed)
            while (firstVisits[firstVisits.length - 1] > visit[next]) firstVisits.pop();
          continue;
        }
        const node = path.pop() as Node;
        edgesAhead.pop();
        if (firstVisits[firstVisits.length - 1] !== visit[node]) continue;
        firstVisits.pop();
        if (open[open.length - 1] === node) open.pop();
        else onMerge(this.merge(open.splice(open.lastIndexOf(node))));
        visit[this.find(node)] = closed;
        sorted.push(this.find(node));
      }
    }
    return sorted.reverse();
  }

  /** The first node takes over the others' edges, less those that it has and those within the cycle. */
  private merge(cycle: readonly Node[]): readonly Node[] {
    const { firstEdge, nextEdge, lastMerge } = this;
    const [kept] = cycle;
    for (const member of cycle) if (member !== kept) this.mergedInto[member] = kept;
    const now = (lastMerge[kept] = this.clock++);
    for (const member of cycle) {
      let edge = firstEdge[member];
      for (firstEdge[member] = none; edge !== none;) {
        const following = nextEdge[edge];
        const target = this.find(this.target[edge]);
        if (lastMerge[target] !== now) this.addEdge(kept, edge);
        lastMerge[target] = now;
        this.edgesSorted++;
        edge = following;
      }
    }
    return cycle;
  }

  private addEdge(from: Node, edge: number): void {
    this.nextEdge[edge] = this.firstEdge[from];
    this.firstEdge[from] = edge;
  }
}

function enlarged(column: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(2 * column.length);
  larger.set(column);
  return larger;
}
