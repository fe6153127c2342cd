/**
 * A path-sensitive analysis. It finds checks that must fail on some path, such as (car x) where x
 * may come from an arm that gave #f. A fact maps variables to types. The problem knows nothing of
 * paths: edge strings keep them apart. Run it as `schemec analyze doomed-checks FILE`.
 */
import { definePass, FlowGraph, solveWithEdgeStrings, Type, typeOfValue } from 'schemec';

const typeOf = (operand, types) =>
  operand.kind === 'constant' ? typeOfValue(operand.value) : (types.get(operand) ?? Type.unknown);

/** What holds once a test has given this answer; `undefined` if it cannot. */
function assume({ primitive: { test }, args: [operand] }, answer, types) {
  if (test?.kind !== 'type') return types;
  const type = typeOf(operand, types) & (answer ? test.type : ~test.type);
  return type === Type.none ? undefined : new Map(types).set(operand, type);
}

function through({ node }, before, onDoomed) {
  let types = new Map(before);
  for (const statement of node.statements) {
    const { kind, result, primitive } = statement;
    if (kind === 'check') types = assume(statement, true, types);
    else if (result !== undefined) types.set(result, primitive?.result ?? Type.unknown);
    if (types === undefined) return void onDoomed?.(statement);
  }
  return types;
}

const problem = {
  direction: 'forward',
  boundary: new Map(),
  through,
  along({ from: { node }, to, slot }, types) {
    if (node.exit.kind === 'branch') return assume(node.exit, slot === 0, types);
    const passed = (i) => (node.exit.kind === 'jump' ? typeOf(node.exit.args[i], types) : Type.any);
    return new Map([...types, ...to.node.parameters.map((name, i) => [name, passed(i)])]);
  },
  join: (a, b) =>
    new Map(
      [...a].filter(([name]) => b.has(name)).map(([name, type]) => [name, type | b.get(name)]),
    ),
  equal: (a, b) => a.size === b.size && [...a].every(([name, type]) => b.get(name) === type),
};

function findDoomed(program, { edgeK: k, edgeMode: mode, edgeRelevance: relevance }) {
  const doomed = new Set();
  for (const graph of program.lambdas.map(FlowGraph.of)) {
    const budget = 100 * graph.vertices.length;
    const solution = solveWithEdgeStrings(graph, problem, { k, mode, relevance, budget });
    for (const vertex of graph.vertices) {
      for (const { fact } of solution.into(vertex) ?? []) {
        through(vertex, fact, (check) => doomed.add(check));
      }
    }
  }
  return [...doomed].filter(({ at }) => at !== undefined);
}

const describe = ({ message }) => `fails on some path: ${message.replace(/(, got|:)$/, '')}`;

const report = {
  name: 'doomed-checks',
  prepare: (passes) => passes.slice(0, passes.findIndex(({ name }) => name === report.name) + 1),
  compute: (program, { settings, place }) =>
    findDoomed(program, settings).map((check) => ({ at: place(check.at), text: describe(check) })),
  format: (found) => found.map(({ at, text }) => `${at} ${text}`).join('\n') || 'none',
};

export default definePass({
  name: 'doomed-checks',
  summary: 'Note the checks that must fail on some path',
  before: 'edge-strings',
  reports: [report],
  run(program, context) {
    for (const check of findDoomed(program, context.settings)) context.note(check, describe(check));
  },
});
