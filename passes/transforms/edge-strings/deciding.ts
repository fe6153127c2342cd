/**
 * Puts decision graphs in place of the regions that backtrack, so that no path makes a test twice.
 * Threads cannot do that: they stop at the first open test, and the answers are lost at the next join.
 */
import {
  FlowGraph,
  jump,
  remember,
  repairSsa,
  sweepBlocks,
  unreachable,
  type Block,
  type Lambda,
  type Operand,
  type PassContext,
  type Program,
  type Variable,
  type Vertex,
} from '../../../compiler/pass-api.js';
import {
  findDecisionGraph,
  type Decider,
  type DecisionGraph,
} from '../../analyses/edge-strings/decision-graph.js';
import { Region } from '../../analyses/edge-strings/questions.js';
import type { WholeProgram } from '../../analyses/edge-strings/whole-program.js';

/** In blocks. Threads do as well on a smaller region, and a larger one would take too long. */
const smallestRegion = 6;
const largestRegion = 1200;
const visitsPerBlock = 60;

/** The variables that hold values of the region so far, by the numbers of those values. */
type Held = Map<number, Operand>;

export class Deciding {
  private readonly definitions = new Map<Variable, Map<Block, Operand>>();

  constructor(
    private readonly program: Program,
    private readonly lambda: Lambda,
    private readonly whole: WholeProgram,
    private readonly context: PassContext,
  ) {}

  /** A graph may have `growth` times as many branches as its region. */
  run(growth: number): void {
    const { lambda, context } = this;
    if (lambda.blocks.size < smallestRegion) return;
    const taken = new Set<Vertex>();
    const plans: [Region, DecisionGraph][] = [];
    for (const root of FlowGraph.of(lambda).vertices) {
      if (taken.has(root) || !Region.mayStartAt(root)) continue;
      const region = new Region(root);
      const { members } = region;
      for (const member of members) taken.add(member);
      if (members.length < smallestRegion) continue;
      if (!members.some((member) => member !== root && member.predecessors.length > 1)) continue;
      const graph =
        members.length > largestRegion
          ? undefined
          : findDecisionGraph(region, visitsPerBlock * members.length, context.settings.checkFacts);
      if (graph?.skipped === 0) continue;
      const { exit } = root.node;
      const branches = members.filter(({ successors }) => successors.length > 1).length;
      const open = graph
        ? [...waysInto(graph).keys()].filter(({ next }) => next.length > 1).length
        : Infinity;
      if (graph === undefined || open > growth * branches)
        context.missed(
          exit,
          `these ${branches} tests get no decision graph: it would be too large`,
        );
      else if (context.apply(exit, `turns ${branches} tests into a decision graph of ${open}`))
        plans.push([region, graph]);
    }
    if (plans.length === 0) return;
    for (const [region, graph] of plans) this.write(region, graph);
    sweepBlocks(lambda);
    for (const [fresh, old] of repairSsa(this.program, lambda, this.definitions))
      this.whole.derive(fresh, old);
    sweepBlocks(lambda);
  }

  private write(region: Region, graph: DecisionGraph): void {
    const { program, lambda } = this;
    const ways = waysInto(graph);
    const blocks = new Map<Decider, Block>();
    const blockOf = (decider: Decider): Block =>
      remember(blocks, decider, () => program.newBlock(lambda));
    const inherited = new Map<Decider, Held>();
    region.root.node.exit = jump(blockOf(graph.start).label, [], region.root.node.exit.at);
    for (const decider of ways.keys()) {
      const block = blockOf(decider);
      const held: Held = new Map(inherited.get(decider));
      for (const next of decider.next) if (ways.get(next) === 1) inherited.set(next, held);
      if (decider.kind === 'leave') {
        this.leave(region, decider.to, block, held);
        continue;
      }
      const args = decider.test.args.map((arg) => this.fetch(region, arg, block, held));
      const test = { ...decider.test, args, known: undefined };
      const [next, other] = decider.next.map((each) => blockOf(each).label);
      if (test.kind === 'check') {
        block.statements.push(decider.sure ? { ...test, proved: true } : test);
        block.exit = jump(next, [], test.at);
        continue;
      }
      const last = other ?? program.newBlock(lambda, [], [], unreachable(test.at)).label;
      const [consequent, alternative] = decider.sure === false ? [last, next] : [next, last];
      block.exit = { ...test, consequent, alternative };
    }
  }

  /** Gives the code after the region all of the region's variables that are in scope there. */
  private leave(region: Region, to: Vertex, block: Block, held: Held): void {
    block.exit = jump(to.node.label, [], to.node.exit.at);
    for (let at = to.dominator; at && at.index > region.root.index; at = at.dominator) {
      const { node } = at;
      for (const statement of node.statements) {
        if (statement.kind !== 'operation' || !region.definitions.has(statement.result)) continue;
        const { result } = statement;
        const values = remember(this.definitions, result, () => new Map([[node, result]]));
        values.set(block, this.fetch(region, result, block, held));
      }
    }
  }

  /** Computes a variable of the region afresh, with whatever it needs, unless its value is held. */
  private fetch(region: Region, wanted: Operand, block: Block, held: Held): Operand {
    const holderOf = (operand: Operand): Operand | undefined =>
      region.definitions.has(operand) ? held.get(region.numberOf(operand)) : operand;
    for (const pending = [wanted]; pending.length > 0;) {
      const operand = pending[pending.length - 1];
      const operation = holderOf(operand) ? undefined : region.definitions.get(operand);
      const missing = operation?.args.find((arg) => holderOf(arg) === undefined);
      if (missing !== undefined) pending.push(missing);
      else pending.pop();
      if (missing !== undefined || operation === undefined) continue;
      const result = this.program.newVariable(operation.result.name, operation.result.at);
      const args = operation.args.map((arg) => holderOf(arg) as Operand);
      block.statements.push({ ...operation, result, args, known: undefined });
      this.whole.derive(result, operation.result);
      held.set(region.numberOf(operand), result);
    }
    return holderOf(wanted) as Operand;
  }
}

/** How many edges lead to each decider that is reached. Each comes before all that it leads to. */
function waysInto({ deciders, start }: DecisionGraph): Map<Decider, number> {
  const counts = new Map([[start, 1]]);
  const ordered = new Map<Decider, number>();
  for (const decider of deciders.toReversed()) {
    const count = counts.get(decider);
    if (count === undefined) continue;
    ordered.set(decider, count);
    for (const next of decider.next) counts.set(next, (counts.get(next) ?? 0) + 1);
  }
  return ordered;
}
