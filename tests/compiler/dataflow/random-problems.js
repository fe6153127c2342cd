/** Random graphs, and random monotone problems on them over the subsets of four bits. */
import fc from 'fast-check';
import { edgesOf, FlowGraph } from 'schemec';

const size = 8;
const bits = fc.integer({ min: 0, max: 15 });

/** Any graph at all, irreducible ones too, except that no edge leads to the entry. */
const graphs = fc
  .array(fc.array(fc.integer({ min: 1, max: size - 1 }), { maxLength: 2, minLength: 1 }), {
    minLength: size - 1,
    maxLength: size - 1,
  })
  .map((successors) => new FlowGraph(0, (node) => successors[node] ?? []));

/** A bit is a possibility. A step blocks every path unless one of the bits `needs` is set. */
const steps = (isDistributive) =>
  fc.record({
    keep: bits,
    add: bits.map((set) => set & (set >> 1)),
    premise: isDistributive ? fc.constantFrom(1, 2, 4, 8) : bits,
    conclusion: bits,
    needs: fc.oneof(fc.constant(0), bits),
  });

function apply({ keep, add, premise, conclusion }, fact) {
  return (fact & keep) | add | ((fact & premise) === premise ? conclusion : 0);
}

export function problems({ direction = 'forward', isDistributive = false } = {}) {
  const some = (count) => fc.array(steps(isDistributive), { minLength: count, maxLength: count });
  return fc.tuple(graphs, bits, some(size), some(2 * size)).map(([graph, boundary, at, on]) => ({
    graph,
    problem: {
      direction,
      boundary,
      through: ({ node }, fact) => apply(at[node], fact),
      along({ id }, fact) {
        const { needs } = on[id];
        return isDistributive || needs === 0 || fact & needs ? apply(on[id], fact) : undefined;
      },
      join: (a, b) => a | b,
      equal: (a, b) => a === b,
    },
  }));
}

/** The exact join over all paths, by lifting to sets of facts, which are never joined. */
export function joinOverPaths(graph, problem) {
  const isForward = problem.direction === 'forward';
  const [source, target] = isForward ? ['from', 'to'] : ['to', 'from'];
  const starts = graph.vertices.filter(({ index, successors }) =>
    isForward ? index === 0 : successors.length === 0,
  );
  const sets = new Map(graph.vertices.map((vertex) => [vertex, new Set()]));
  const pending = starts.map((vertex) => [vertex, problem.boundary]);
  for (const [vertex, fact] of pending) {
    if (fact === undefined || sets.get(vertex).has(fact)) continue;
    sets.get(vertex).add(fact);
    for (const edge of edgesOf(graph).filter((each) => each[source] === vertex))
      pending.push([edge[target], problem.along(edge, problem.through(vertex, fact))]);
  }
  return (vertex) => joinOf([...sets.get(vertex)]);
}

export function joinOf(facts) {
  return facts.length === 0 ? undefined : facts.reduce(problemJoin);
}

const problemJoin = (a, b) => a | b;

export function isBelow(a, b) {
  return a === undefined || (b !== undefined && (a & ~b) === 0);
}

export function check(arbitraries, property, numRuns = 300) {
  fc.assert(fc.property(...arbitraries, property), { seed: 5, numRuns });
}
