/** Dominators, loops and components, held against their definitions on random graphs. */
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { stronglyConnectedComponents } from '#compiler/ir/components.js';
import { dominates, FlowGraph, isLoopHeader, isWithin } from '#compiler/ir/flow-graph.js';

/** Node n has the successors `graph[n]`. No edge leads to node 0. */
const graphs = fc.integer({ min: 2, max: 10 }).chain((size) =>
  fc.array(fc.array(fc.integer({ min: 1, max: size - 1 }), { maxLength: 2 }), {
    minLength: size,
    maxLength: size,
  }),
);
const check = (property) => fc.assert(fc.property(graphs, property), { seed: 1, numRuns: 400 });

function reachable(graph, start, avoided) {
  const found = new Set(start === avoided ? [] : [start]);
  for (const node of found) for (const next of graph[node]) if (next !== avoided) found.add(next);
  return found;
}

test('a node dominates just those that cannot be reached without it', () => {
  check((graph) => {
    const { vertices } = new FlowGraph(0, (node) => graph[node]);
    assert.is(vertices.length, reachable(graph, 0).size);
    for (const a of vertices) {
      const without = reachable(graph, 0, a.node);
      for (const b of vertices) assert.is(dominates(a, b), !without.has(b.node));
    }
  });
});

test('a loop holds just the nodes that reach a back edge without passing its header', () => {
  check((graph) => {
    const flow = new FlowGraph(0, (node) => graph[node]);
    fc.pre(flow.irreducibleEntries().length === 0);
    for (const header of flow.vertices) {
      const latches = header.predecessors.filter((from) => dominates(header, from));
      assert.is(isLoopHeader(header), latches.length > 0);
      for (const vertex of latches.length > 0 ? flow.vertices : []) {
        const ahead = reachable(graph, vertex.node, header.node);
        const belongs = vertex === header || latches.some(({ node }) => ahead.has(node));
        assert.is(isWithin(vertex, header.loop), belongs);
      }
    }
  });
});

test('a cycle with two entries is irreducible', () => {
  const graph = [[1, 2], [2], [1]];
  assert.is(new FlowGraph(0, (node) => graph[node]).irreducibleEntries().length, 1);
});

test('components are the mutually reachable nodes, each after those that it reaches', () => {
  check((graph) => {
    const components = stronglyConnectedComponents(graph.keys(), (node) => graph[node]);
    const place = (node) => components.findIndex((component) => component.includes(node));
    for (const a of graph.keys()) {
      for (const b of reachable(graph, a)) {
        assert.ok(place(b) <= place(a));
        assert.is(place(a) === place(b), reachable(graph, b).has(a));
      }
    }
  });
});

test('a chain of 100,000 nodes needs no deep stack', () => {
  const next = (node) => (node < 100_000 ? [node + 1] : [1]);
  assert.is(new FlowGraph(0, next).vertices.at(-1).loop.header.node, 1);
  assert.is(stronglyConnectedComponents([0], next).length, 2);
});

test.run();
