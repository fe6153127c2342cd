/** Strongly connected components by Tarjan's algorithm, on an explicit stack. */

/** Each component comes after all those that it reaches; roots are tried in the order given. */
export function stronglyConnectedComponents<Node>(
  nodes: Iterable<Node>,
  successors: (node: Node) => Iterable<Node>,
): Node[][] {
  interface Visit {
    readonly node: Node;
    readonly height: number;
    readonly edges: Iterator<Node>;
    lowest: number;
  }
  const components: Node[][] = [];
  const open: Node[] = [];
  /** A node's height in `open`, or infinity once it is in a component. */
  const heights = new Map<Node, number>();
  const path: Visit[] = [];

  const enter = (node: Node): void => {
    const height = open.push(node) - 1;
    heights.set(node, height);
    path.push({ node, height, lowest: height, edges: successors(node)[Symbol.iterator]() });
  };

  for (const root of nodes) {
    if (!heights.has(root)) enter(root);
    while (path.length > 0) {
      const visit = path[path.length - 1];
      const edge = visit.edges.next();
      if (!edge.done) {
        const height = heights.get(edge.value);
        if (height === undefined) enter(edge.value);
        else visit.lowest = Math.min(visit.lowest, height);
        continue;
      }
      path.pop();
      if (visit.lowest === visit.height) {
        const component = open.splice(visit.height);
        for (const node of component) heights.set(node, Infinity);
        components.push(component);
      } else {
        const parent = path[path.length - 1];
        parent.lowest = Math.min(parent.lowest, visit.lowest);
      }
    }
  }
  return components;
}
