import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { CubicSolver } from 'schemec';

const sets = 24;
const set = fc.nat(sets - 1);
/** Far enough apart to fill many words, since large sets travel in another way than small ones. */
const token = fc.nat(59).map((i) => 64 + 11 * i);
const constraint = fc.oneof(
  fc.tuple(fc.constant('has'), set, fc.array(token, { maxLength: 12 })),
  fc.tuple(fc.constantFrom('subset', 'subset', 'gather', 'scatter'), set, set),
  fc.tuple(fc.constant('if'), set, token, set, set),
);
const partOf = (token) => (token % 5 === 0 ? undefined : token % sets);

function solveNaively(constraints) {
  const members = Array.from({ length: sets }, () => new Set());
  const size = () => members.reduce((sum, { size }) => sum + size, 0);
  const include = (from, to) => members[from]?.forEach((token) => members[to]?.add(token));
  for (let before = -1; before < size();) {
    before = size();
    for (const [kind, a, b, c, d] of constraints) {
      if (kind === 'has') for (const token of b) members[a].add(token);
      if (kind === 'subset') include(a, b);
      if (kind === 'gather') for (const token of members[a]) include(partOf(token), b);
      if (kind === 'scatter') for (const token of members[a]) include(b, partOf(token));
      if (kind === 'if' && members[a].has(b)) include(c, d);
    }
  }
  return members.map((tokens) => [...tokens].sort((a, b) => a - b));
}

function solve(constraints) {
  const solver = new CubicSolver();
  const nodes = Array.from({ length: sets }, () => solver.newSet());
  for (const [kind, a, b, c, d] of constraints) {
    if (kind === 'has') for (const token of b) solver.subset(solver.fixedSet(0, token), nodes[a]);
    else if (kind === 'subset') solver.subset(nodes[a], nodes[b]);
    else if (kind !== 'if') solver[kind](nodes[a], 'part', (t) => nodes[partOf(t)], nodes[b]);
    else solver.forEachToken(nodes[a], (token) => token === b && solver.subset(nodes[c], nodes[d]));
  }
  solver.solve();
  return nodes.map((node) => solver.tokensIn(node));
}

test('the cubic solver finds the least solution', () => {
  const agree = (constraints) => assert.equal(solve(constraints), solveNaively(constraints));
  const constraints = fc.array(constraint, { maxLength: 50, size: 'max' });
  fc.assert(fc.property(constraints, agree), { seed: 1, numRuns: 400 });
});

test.run();
