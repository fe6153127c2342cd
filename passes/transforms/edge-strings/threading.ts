/**
 * Threading. Where the facts on one edge into a join decide tests after it, that edge gets its own
 * copy of the code in between, and skips the tests. A thread never passes a loop's header, so the
 * graph stays reducible.
 */
import {
  Cloner,
  copy,
  edgesOf,
  isLoopHeader,
  isRemovable,
  jump,
  remember,
  repairSsa,
  replaceSuccessors,
  resultsOf,
  successorsOf,
  unreachable,
  type Block,
  type Branch,
  type Edge,
  type Exit,
  type Label,
  type Lambda,
  type Operand,
  type PassContext,
  type Program,
  type Statement,
  type Variable,
  type Vertex,
} from '../../../compiler/pass-api.js';
import type { Analysed } from '../../analyses/edge-strings/analysis.js';
import type { Facts } from '../../analyses/edge-strings/facts.js';
import { isTrap, remainsOf } from './pruning.js';
import type { WholeProgram } from '../../analyses/edge-strings/whole-program.js';

/** A block on a thread, and the way that the thread leaves it. */
interface Stage {
  readonly vertex: Vertex;
  readonly slot: number;
}

export interface Thread {
  readonly edge: Edge;
  readonly stages: readonly Stage[];
  /** The checks on the way that must pass. */
  readonly passing: ReadonlySet<Statement>;
  /** The terms that it adds for good, leaving out those that will probably be found dead. */
  readonly cost: number;
}

const costliestThread = 6;
const longestThread = 120;

/** Most loads and tests on a thread served only the branches that it skips. */
function isFree(statement: Statement): boolean {
  if (statement.kind !== 'operation') return isRemovable(statement);
  const { access, test } = statement.primitive;
  return access?.kind === 'load' || (test !== undefined && isRemovable(statement));
}

export function findThreads(analysed: Analysed): Thread[] {
  return edgesOf(analysed.graph).flatMap((edge) => {
    const paths = edge.to.predecessors.length > 1 ? analysed.solution.across(edge) : undefined;
    return (
      (paths &&
        follow(
          analysed,
          edge,
          paths.map(({ fact }) => fact),
        )) ??
      []
    );
  });
}

/** Runs on from an edge for as long as all its paths must go the same way. */
function follow({ problem }: Analysed, edge: Edge, paths: Facts[]): Thread | undefined {
  const stages: Stage[] = [];
  const passing = new Set<Statement>();
  let thread: Thread | undefined;
  let states = paths;
  let [cost, length] = [0, 0];
  for (let vertex = edge.to; !isLoopHeader(vertex);) {
    const { exit, statements } = vertex.node;
    length += statements.length + 1;
    if ((exit.kind !== 'branch' && exit.kind !== 'jump') || length > longestThread) break;
    if (statements.some(({ kind }) => kind === 'closures')) break;
    states = states.map((facts) => facts.copy());
    for (const statement of statements) {
      const passes =
        statement.kind === 'check' &&
        !states.some((facts) => problem.canAnswer(statement, false, facts));
      if (passes) passing.add(statement);
      else if (!isFree(statement)) cost++;
      states = states.filter((facts) => problem.execute(statement, facts));
    }

    const from = vertex;
    const ways = from.successors.map((to, slot) =>
      states.flatMap((facts) => problem.along({ from, to, slot }, facts) ?? []),
    );
    const slot = ways.findIndex((way) => way.length > 0);
    if (slot < 0 || slot !== ways.findLastIndex((way) => way.length > 0) || cost > costliestThread)
      break;
    stages.push({ vertex, slot });
    if (exit.kind === 'branch') thread = { edge, stages: [...stages], passing, cost };
    states = ways[slot];
    vertex = from.successors[slot];
  }
  return thread;
}

export class Threader {
  /** In terms, over all rounds. */
  private budget: number;

  constructor(
    private readonly program: Program,
    private readonly lambda: Lambda,
    private readonly whole: WholeProgram,
    private readonly context: PassContext,
  ) {
    this.budget = 12 + lambda.size / 8;
  }

  /** Makes the threads that pruning has left useful, the cheapest first. Returns whether any. */
  make(threads: Thread[]): boolean {
    const definitions = new Map<Variable, Map<Block, Operand>>();
    const starts = new Map<Edge, Label>();
    for (const thread of threads.sort((a, b) => a.cost - b.cost)) {
      if (this.isWanted(thread)) starts.set(thread.edge, this.copy(thread, definitions));
    }
    if (starts.size === 0) return false;
    for (const [{ from, to }, start] of starts) {
      replaceSuccessors(from.node.exit, (label) => (label === to.node.label ? start : label));
    }
    for (const [fresh, old] of repairSsa(this.program, this.lambda, definitions))
      this.whole.derive(fresh, old);
    return true;
  }

  private isWanted({ edge, stages, cost }: Thread): boolean {
    const leadsTo = (from: Vertex, to: Vertex): number =>
      successorsOf(from.node.exit).filter((label) => label === to.node.label).length;
    if (leadsTo(edge.from, edge.to) !== 1) return false;
    if (stages.some(({ vertex, slot }) => leadsTo(vertex, vertex.successors[slot]) === 0))
      return false;
    const tests = stages.map(({ vertex }) => vertex.node.exit).filter((exit) => this.isOpen(exit));
    if (tests.length === 0) return false;
    if (cost > this.budget) {
      this.context.missed(tests[0], 'this test is not skipped: the procedure has grown enough');
      return false;
    }
    const skipped = tests.length === 1 ? 'this test' : `${tests.length} tests`;
    if (!this.context.apply(tests[0], `threads a path past ${skipped}`)) return false;
    this.budget -= cost;
    return true;
  }

  /** A branch that has not become a trap for `--check-facts`. */
  private isOpen(exit: Exit): boolean {
    return (
      exit.kind === 'branch' &&
      !successorsOf(exit).some((label) => isTrap(this.lambda.block(label)))
    );
  }

  private copy(
    { edge, stages, passing }: Thread,
    definitions: Map<Variable, Map<Block, Operand>>,
  ): Label {
    const cloner = new Cloner(this.program);
    const start = this.program.newBlock(this.lambda, edge.to.node.parameters.map(cloner.variable));
    const isKept = (statement: Statement): boolean =>
      this.context.settings.checkFacts || !passing.has(statement);
    let block = start;
    for (const { vertex, slot } of stages) {
      block.statements.push(...cloner.statements(vertex.node.statements.filter(isKept)));
      const exit = cloner.exit(vertex.node.exit);
      const next = vertex.successors[slot].node;
      if (exit.kind === 'branch') block = this.skip(exit, slot === 0, block);
      for (const [i, parameter] of next.parameters.entries()) {
        block.statements.push(copy(cloner.variable(parameter), exit.args[i], exit.at));
      }
      block.exit = jump(next.label, [], exit.at);
    }
    for (const { node } of stages.map(({ vertex }) => vertex)) {
      for (const variable of [...node.parameters, ...node.statements.flatMap(resultsOf)]) {
        const fresh = cloner.operand(variable);
        this.whole.derive(fresh, variable);
        remember(definitions, variable, () => new Map([[node, variable]])).set(block, fresh);
      }
    }
    return start.label;
  }

  /** Ends `block` with what must stay of a decided test, and returns the block to go on in. */
  private skip(test: Branch, answer: boolean, block: Block): Block {
    const { program, lambda } = this;
    if (!this.context.settings.checkFacts) {
      block.statements.push(...remainsOf(test, program));
      return block;
    }
    const [next, trap] = [
      program.newBlock(lambda),
      program.newBlock(lambda, [], [], unreachable(test.at)),
    ];
    const [consequent, alternative] = answer ? [next.label, trap.label] : [trap.label, next.label];
    block.exit = { ...test, consequent, alternative };
    return next;
  }
}
