/** The paper's result: each pair of an edge string and an edge that no path with that string can take. */
import { edgesOf, type Branch, type Edge, type EdgeString } from '../../../compiler/pass-api.js';
import type { Analysed } from './analysis.js';

export interface Infeasible {
  readonly string: EdgeString;
  readonly edge: Edge;
  readonly test: Branch;
}

export function findInfeasible({ graph, problem, solution }: Analysed): Infeasible[] {
  return edgesOf(graph).flatMap((edge) => {
    const test = edge.from.node.exit;
    if (test.kind !== 'branch') return [];
    return (solution.into(edge.from) ?? []).flatMap(({ fact, strings }) => {
      const facts = problem.through(edge.from, fact);
      if (facts === undefined || problem.along(edge, facts) !== undefined) return [];
      return strings.map((string) => ({ string, edge, test }));
    });
  });
}
