/** Edge strings on random problems, held against the definitions in the paper. */
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { edgesOf, factsByString, FlowGraph, solve, solveWithEdgeStrings } from 'schemec';
import { check, isBelow, joinOf, problems } from './random-problems.js';

const ways = fc.record({
  k: fc.integer({ min: 0, max: 2 }),
  mode: fc.constantFrom('last', 'gap'),
  relevance: fc.constantFrom('all', 'branching', 'mte', 'distinct'),
});
const merged = (groups) => joinOf((groups ?? []).map(({ fact }) => fact));
const idsOf = (string) => string.map(({ id }) => id).join();

/** The paper's two abstractions of a path, from their definitions. */
function abstractions(path, k, mode) {
  if (k === 0) return [[]];
  if (path.length <= k) return [path];
  if (mode === 'last') return [path.slice(-k)];
  const before = path.slice(0, -1);
  const ending = abstractions(before, k - 1, mode).map((string) => [...string, path.at(-1)]);
  return [...ending, ...abstractions(before, k, mode)];
}

test('every path that can be taken is accounted for under each of its strings', () =>
  check([problems(), ways, fc.array(fc.nat(), { minLength: 10 })], (made, way, choices) => {
    const { graph, problem } = made;
    const { into, relevant } = solveWithEdgeStrings(graph, problem, way);
    const path = [];
    let [vertex, fact] = [graph.vertices[0], problem.boundary];
    for (const choice of choices) {
      const facts = new Map([...factsByString(into(vertex))].map(([key, it]) => [idsOf(key), it]));
      for (const string of abstractions(path, way.k, way.mode))
        assert.ok(isBelow(fact, facts.get(idsOf(string))));
      const after = problem.through(vertex, fact);
      const open = edgesOf(graph).filter(
        (edge) => edge.from === vertex && problem.along(edge, after) !== undefined,
      );
      if (open.length === 0) break;
      const edge = open[choice % open.length];
      if (relevant.has(edge.id)) path.push(edge);
      [vertex, fact] = [edge.to, problem.along(edge, after)];
    }
  }));

test('what k finds, k + 1 finds, and sometimes more', () => {
  let sharper = 0;
  check([problems(), ways], ({ graph, problem }, way) => {
    const [short, long] = [0, 1].map((more) =>
      solveWithEdgeStrings(graph, problem, { ...way, k: way.k + more }),
    );
    for (const edge of edgesOf(graph)) {
      const [before, after] = [short, long].map(({ across }) => merged(across(edge)));
      assert.ok(isBelow(after, before));
      if (after !== before) sharper++;
    }
  });
  assert.ok(sharper > 0);
});

test('k = 0 is the plain solution', () =>
  check([problems(), ways], ({ graph, problem }, way) => {
    const wrapped = solveWithEdgeStrings(graph, problem, { ...way, k: 0 });
    const { into } = solve(graph, problem);
    return graph.vertices.every((vertex) => merged(wrapped.into(vertex)) === into(vertex));
  }));

test('under mte, an edge is relevant just if some path to its target avoids it', () =>
  check([problems()], ({ graph, problem }) => {
    const { relevant } = solveWithEdgeStrings(graph, problem, { k: 0, relevance: 'mte' });
    const mustTraverse = solve(graph, {
      direction: 'forward',
      boundary: 0,
      through: (_, edges) => edges,
      along: ({ id }, edges) => edges | (1 << id),
      join: (a, b) => a & b,
      equal: (a, b) => a === b,
    });
    return edgesOf(graph).every(
      ({ id, to }) => relevant.has(id) === !(mustTraverse.into(to) & (1 << id)),
    );
  }));

test('past its budget it falls back to a shorter string', () => {
  const diamonds = new FlowGraph(0, (n) => (n >= 60 ? [] : n % 2 ? [n + 1] : [n + 1, n + 2]));
  const problem = {
    direction: 'forward',
    boundary: 0,
    through: ({ node }, fact) => fact + node,
    join: Math.max,
    equal: (a, b) => a === b,
  };
  const options = { k: 1000, mode: 'last', relevance: 'mte', budget: 2000 };
  const { k, into } = solveWithEdgeStrings(diamonds, problem, options);
  assert.ok(k > 0 && k < 8);
  assert.is(Math.max(...into(diamonds.vertex(60)).map(({ fact }) => fact)), (59 * 60) / 2);
});

test.run();
