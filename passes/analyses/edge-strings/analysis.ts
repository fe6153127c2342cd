/** Solves the problem of facts for one lambda, with edge strings as the settings ask. */
import {
  FlowGraph,
  solveWithEdgeStrings,
  type AnalysisContext,
  type Lambda,
  type PathSolution,
  type Program,
  type Vertex,
} from '../../../compiler/pass-api.js';
import { controlFlow } from '../cfa/control-flow.js';
import { effects } from '../effects.js';
import type { Facts } from './facts.js';
import { FactProblem } from './transfer.js';
import { WholeProgram } from './whole-program.js';

export interface Analysed {
  readonly lambda: Lambda;
  readonly graph: FlowGraph;
  readonly problem: FactProblem;
  readonly solution: PathSolution<Facts>;
}

/** The facts on entry to a block, one for each set of paths that is told apart. */
export function factsInto({ solution }: Analysed, vertex: Vertex): Facts[] {
  return solution.into(vertex)?.map(({ fact }) => fact) ?? [];
}

const freeSteps = 1000;
const stepsPerBlock = 16;

export function budgetFor(graph: FlowGraph): number {
  return freeSteps + stepsPerBlock * graph.vertices.length;
}

export class PathAnalysis {
  readonly whole: WholeProgram;
  /** Those that have a graph and may run. */
  readonly lambdas: readonly Lambda[];

  constructor(
    program: Program,
    private readonly context: AnalysisContext,
  ) {
    const flow = context.analysis(controlFlow);
    this.whole = new WholeProgram(flow, context.analysis(effects));
    this.lambdas = program.lambdas.filter((lambda) => flow.mayBeCalled(lambda) && !lambda.dispatch);
  }

  /** `generosity` multiplies the budget. */
  analyse(lambda: Lambda, k = this.context.settings.edgeK, generosity = 1): Analysed {
    const { edgeMode: mode, edgeRelevance: relevance } = this.context.settings;
    const graph = FlowGraph.of(lambda);
    const problem = new FactProblem(graph, this.whole);
    const budget = generosity * budgetFor(graph);
    const solution = solveWithEdgeStrings(graph, problem, { k, mode, relevance, budget });
    if (solution.k < k) {
      this.context.note(
        lambda,
        `${lambda.name} is over its budget, and falls back to k = ${solution.k}`,
      );
    }
    return { lambda, graph, problem, solution };
  }
}
