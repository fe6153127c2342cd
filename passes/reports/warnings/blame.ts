/**
 * Explains why blocks are unreachable: finds a least set of tests whose answers are enough to rule
 * them out, by solving again while the analysis is blind to the others.
 */
import {
  solveWithEdgeStrings,
  type PathSolution,
  type Problem,
  type Settings,
  type Vertex,
} from '../../../compiler/pass-api.js';
import { budgetFor, type Analysed } from '../../analyses/edge-strings/analysis.js';
import type { Facts } from '../../analyses/edge-strings/facts.js';

/** In blocks solved. Past it, an explanation is left out. */
const effort = 300_000;

export class Blame {
  private effortLeft = effort;

  constructor(private readonly settings: Settings) {}

  /** The solution if only these branches tell anything. */
  solveHeeding({ graph, problem, solution }: Analysed, heeded: Set<Vertex>): PathSolution<Facts> {
    this.effortLeft -= graph.vertices.length;
    const partial: Problem<Facts> = {
      direction: 'forward',
      boundary: problem.boundary,
      through: (vertex, facts) => problem.through(vertex, facts),
      along: (edge, facts) => problem.along(edge, facts, !heeded.has(edge.from)),
      join: problem.join,
      equal: problem.equal,
      widen: problem.widen,
    };
    const { edgeMode: mode, edgeRelevance: relevance } = this.settings;
    const options = { k: solution.k, mode, relevance, budget: budgetFor(graph) };
    return solveWithEdgeStrings(graph, partial, options);
  }

  /** `undefined` if that would take too long. */
  testsAgainst(analysed: Analysed, dead: readonly Vertex[]): Vertex[] | undefined {
    const before = new Set(dead);
    for (const vertex of before) for (const from of vertex.predecessors) before.add(from);
    let tests = analysed.graph.vertices.filter(
      (vertex) =>
        vertex.successors.length > 1 && before.has(vertex) && analysed.solution.into(vertex),
    );
    for (
      let size = Math.ceil(tests.length / 2);
      size > 0;
      size = size > 1 ? Math.ceil(size / 2) : 0
    ) {
      for (let start = 0; start < tests.length;) {
        if (this.effortLeft < 0) return undefined;
        const fewer = tests.toSpliced(start, size);
        const { into } = this.solveHeeding(analysed, new Set(fewer));
        if (dead.some((vertex) => into(vertex))) start += size;
        else tests = fewer;
      }
    }
    return tests;
  }
}
