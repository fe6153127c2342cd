/** How surely control gets to a block, as far as analysis can tell. */
import {
  dominates,
  FlowGraph,
  remember,
  type AnalysisContext,
  type Block,
  type Lambda,
  type Program,
} from '../../../compiler/pass-api.js';
import { onlyCallee, type ControlFlow } from '../../analyses/cfa/control-flow.js';
import { PathAnalysis, type Analysed } from '../../analyses/edge-strings/analysis.js';

/** It computes nothing until it is asked, which for most programs is never. */
export class Reach {
  private paths: PathAnalysis | undefined;
  private unguarded: Set<Block> | undefined;
  private readonly analysed = new Map<Lambda, Analysed>();

  constructor(
    private readonly program: Program,
    private readonly context: AnalysisContext,
    private readonly flow: ControlFlow,
  ) {}

  /** Whether the tests of its own procedure, taken together, let control through to it. */
  isFeasible(lambda: Lambda, block: Block): boolean {
    const paths = (this.paths ??= new PathAnalysis(this.program, this.context));
    const { graph, solution } = remember(this.analysed, lambda, () => paths.analyse(lambda));
    return this.flow.mayRun(lambda, block) && solution.into(graph.vertex(block)) !== undefined;
  }

  /** Whether no test leads round it, on the way from the top level or from an exported procedure. */
  isUnguarded(block: Block): boolean {
    return (this.unguarded ??= this.findUnguarded()).has(block);
  }

  private findUnguarded(): Set<Block> {
    const { program, flow } = this;
    const blocks = new Set<Block>();
    const exported = program.lambdas.filter((lambda) => lambda.at && flow.escapes(lambda));
    const lambdas = new Set([program.main, ...exported]);
    for (const lambda of lambdas) {
      const { vertices } = FlowGraph.of(lambda);
      const ends = vertices.filter(
        ({ node, successors }) =>
          flow.mayRun(lambda, node) && !successors.some((to) => flow.mayRun(lambda, to.node)),
      );
      let last = ends.at(0);
      for (const end of ends) while (last && !dominates(last, end)) last = last.dominator;
      for (; last !== undefined; last = last.dominator) {
        const { exit } = last.node;
        const callee = exit.kind === 'call' ? onlyCallee(flow, exit) : undefined;
        blocks.add(last.node);
        if (callee !== undefined) lambdas.add(callee);
      }
    }
    return blocks;
  }
}
