/** Solves the problem of facts for one lambda, with edge strings as the settings ask. */
import {
  FlowGraph,
  solveWithEdgeStrings,
  type AnalysisContext,
  type Lambda,
  type PathSolution,
  type Program,
  type Settings,
  type Vertex,
} from '../../../compiler/pass-api.js';
import { controlFlow } from '../cfa/control-flow.js';
import type { Facts } from './facts.js';
import {
  procedureEntries,
  procedureOutcomes,
  type Entries,
  type Outcomes,
  type Surroundings,
} from './summaries.js';
import { FactProblem } from './transfer.js';
import { wholeProgram, type WholeProgram } from './whole-program.js';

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

export function solveFacts(
  lambda: Lambda,
  whole: WholeProgram,
  surroundings: Surroundings,
  { edgeMode: mode, edgeRelevance: relevance }: Settings,
  k: number,
  generosity = 1,
): Analysed {
  const graph = FlowGraph.of(lambda);
  const problem = new FactProblem(graph, whole, surroundings);
  const budget = generosity * budgetFor(graph);
  const solution = solveWithEdgeStrings(graph, problem, { k, mode, relevance, budget });
  return { lambda, graph, problem, solution };
}

/** The facts at the exit of a block, one for each set of paths that is told apart. */
export function factsAtExit(analysed: Analysed, vertex: Vertex): Facts[] {
  return factsInto(analysed, vertex).flatMap(
    (facts) => analysed.problem.through(vertex, facts) ?? [],
  );
}

export class PathAnalysis {
  readonly whole: WholeProgram;
  /** Those that have a graph and may run. */
  readonly lambdas: readonly Lambda[];
  readonly outcomes: Outcomes | undefined;
  private readonly entries: Entries | undefined;

  constructor(
    program: Program,
    private readonly context: AnalysisContext,
  ) {
    const flow = context.analysis(controlFlow);
    this.whole = context.analysis(wholeProgram);
    this.entries = context.analysis(procedureEntries);
    this.outcomes = context.analysis(procedureOutcomes);
    this.lambdas = program.lambdas.filter((lambda) => flow.mayBeCalled(lambda) && !lambda.dispatch);
  }

  surroundingsOf(lambda: Lambda): Surroundings {
    const { entries, outcomes } = this;
    return { entry: entries?.get(lambda), outcomes, relatesIntegers: entries !== undefined };
  }

  /** `generosity` multiplies the budget. */
  analyse(
    lambda: Lambda,
    k = this.context.settings.edgeK,
    generosity = 1,
    surroundings = this.surroundingsOf(lambda),
  ): Analysed {
    const { settings } = this.context;
    const analysed = solveFacts(lambda, this.whole, surroundings, settings, k, generosity);
    if (analysed.solution.k < k) {
      this.context.note(
        lambda,
        `${lambda.name} is over its budget, and falls back to k = ${analysed.solution.k}`,
      );
    }
    return analysed;
  }
}
