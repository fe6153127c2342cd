/** Walks the runs of blocks that have no join, which is as far as the faulty passes reason. */
import { FlowGraph } from 'schemec';

/** Calls `visit(block, facts)` with a copy of the map that the block's one predecessor left. */
export function alongPaths(lambda, visit) {
  const factsAfter = new Map();
  for (const vertex of FlowGraph.of(lambda).vertices) {
    const { predecessors, node } = vertex;
    const facts = new Map(predecessors.length === 1 ? factsAfter.get(predecessors[0]) : []);
    visit(node, facts);
    factsAfter.set(vertex, facts);
  }
}
