/**
 * Which variables are live on entry to each block. Each variable is traced back from its uses to its
 * one definition, so the work is the size of the answer.
 */
import type { FlowGraph, Vertex } from './flow-graph.js';
import type { FreeVariables } from './free-variables.js';
import type { Operand, Variable } from './graph.js';
import { operandsOf, resultsOf } from './terms.js';

/**
 * The answer is indexed by vertex, and leaves out a block's own parameters. It is `undefined` if it
 * would have more than `limit` entries in all.
 */
export function findLiveVariables(
  graph: FlowGraph,
  freeIn: FreeVariables,
  limit: number,
): Variable[][] | undefined {
  const definitions = new Map<Variable, Vertex>();
  const uses = new Map<Variable, Vertex[]>();
  for (const vertex of graph.vertices) {
    const use = (operand: Operand): void => {
      if (operand.kind !== 'variable' || definitions.get(operand) === vertex) return;
      const users = uses.get(operand);
      if (users === undefined) uses.set(operand, [vertex]);
      else users.push(vertex);
    };
    for (const parameter of vertex.node.parameters) definitions.set(parameter, vertex);
    for (const statement of vertex.node.statements) {
      statement.args.forEach(use);
      for (const result of resultsOf(statement)) definitions.set(result, vertex);
      if (statement.kind !== 'closures') continue;
      for (const closure of statement.closures) freeIn(closure.lambda).forEach(use);
    }
    operandsOf(vertex.node.exit).forEach(use);
  }

  const live = graph.vertices.map((): Variable[] => []);
  let entries = 0;
  for (const [variable, pending] of uses) {
    const definition = definitions.get(variable);
    for (let vertex = pending.pop(); vertex !== undefined; vertex = pending.pop()) {
      if (vertex === definition || live[vertex.index].at(-1) === variable) continue;
      if (++entries > limit) return undefined;
      live[vertex.index].push(variable);
      for (const from of vertex.predecessors) pending.push(from);
    }
  }
  return live;
}
