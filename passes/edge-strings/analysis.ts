/** Solves the problem of facts for one lambda, with edge strings as the settings ask. */
import {
  FlowGraph,
  solveWithEdgeStrings,
  type AnalysisContext,
  type FreeVariables,
  type Lambda,
  type PathSolution,
  type Program,
} from '../../compiler/pass-api.js';
import { controlFlow } from '../cfa/control-flow.js';
import { effects } from '../effects.js';
import type { Facts } from './facts.js';
import { FactProblem, type WholeProgram } from './transfer.js';

export interface Analysed {
  readonly lambda: Lambda;
  readonly graph: FlowGraph;
  readonly problem: FactProblem;
  readonly solution: PathSolution<Facts>;
}

const freeSteps = 1000;
const stepsPerBlock = 16;

export class PathAnalysis {
  readonly whole: WholeProgram;
  /** Those that have a graph and may run. */
  readonly lambdas: readonly Lambda[];

  constructor(
    program: Program,
    private readonly context: AnalysisContext,
  ) {
    const flow = context.analysis(controlFlow);
    this.whole = { flow, effects: context.analysis(effects), origins: new Map() };
    this.lambdas = program.lambdas.filter((lambda) => flow.mayBeCalled(lambda) && !lambda.dispatch);
  }

  analyse(lambda: Lambda, freeIn: FreeVariables, k = this.context.settings.edgeK): Analysed {
    const { edgeMode: mode, edgeRelevance: relevance } = this.context.settings;
    const graph = FlowGraph.of(lambda);
    const problem = new FactProblem(graph, freeIn, this.whole);
    const budget = freeSteps + stepsPerBlock * graph.vertices.length;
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
