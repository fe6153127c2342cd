/** The monotone solver, held against the join over all paths, and its order of visits. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { FlowGraph, solve } from 'schemec';
import { check, isBelow, joinOverPaths, problems } from './random-problems.js';

for (const direction of ['forward', 'backward']) {
  test(`going ${direction}, it is never below the join over all paths`, () =>
    check([problems({ direction })], ({ graph, problem }) => {
      const [{ into }, exact] = [solve(graph, problem), joinOverPaths(graph, problem)];
      return graph.vertices.every((vertex) => isBelow(exact(vertex), into(vertex)));
    }));

  test(`going ${direction}, it equals the join over all paths if that distributes`, () => {
    let compared = 0;
    check([problems({ direction, isDistributive: true })], ({ graph, problem }) => {
      const [{ into }, exact] = [solve(graph, problem), joinOverPaths(graph, problem)];
      // No path leads back from an endless loop, where the solver starts all the same.
      if (graph.vertices.some((vertex) => exact(vertex) === undefined)) return true;
      compared++;
      return graph.vertices.every((vertex) => exact(vertex) === into(vertex));
    });
    assert.ok(compared > 50);
  });
}

const graphOf = (successors) => new FlowGraph(0, (node) => successors[node] ?? []);
const highest = { join: Math.max, equal: (a, b) => a === b, boundary: 0 };

test('a backward problem starts in an endless loop too', () => {
  const graph = graphOf([[1], [2], [1]]);
  const through = ({ node }, fact) => Math.max(node, fact);
  assert.is(solve(graph, { ...highest, direction: 'backward', through }).into(graph.vertex(0)), 2);
});

test('widening ends an endless ascent', () => {
  const graph = graphOf([[1], [1, 2]]);
  const widen = (old, grown) => (grown > old ? Infinity : old);
  const problem = { ...highest, direction: 'forward', through: (_, fact) => fact + 1, widen };
  assert.is(solve(graph, problem).into(graph.vertex(2)), Infinity);
});

test('an inner loop settles before what follows it is visited', () => {
  const visits = [];
  const through = ({ node }, fact) => visits.push(node) && Math.min(fact + Number(node === 3), 2);
  solve(graphOf([[1], [2, 5], [3, 4], [2], [1]]), { ...highest, direction: 'forward', through });
  assert.equal(visits.slice(0, 9), [0, 1, 2, 3, 2, 3, 2, 3, 4]);
  assert.equal(visits.filter((node) => node === 5).length, 1);
});

test.run();
