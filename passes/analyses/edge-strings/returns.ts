/**
 * Carries a callee's outcomes into its caller. They are joined at the return, less those that the
 * caller's own facts rule out, and are told apart again wherever the result is tested.
 */
import type { Call, FlowGraph, Operand, Variable, Vertex } from '../../../compiler/pass-api.js';
import { join } from './description.js';
import { Facts } from './facts.js';
import { impose } from './knowledge.js';
import type { Operands } from './operands.js';
import type { Outcome, Outcomes } from './summaries.js';

/** How many blocks a result may be tested after, and still tell of fields that can change. */
const farthestTest = 12;

export class Returns {
  /** The block that makes the call, for each result that has several outcomes. */
  private readonly callers = new Map<Operand, Vertex>();

  constructor(
    graph: FlowGraph,
    private readonly operands: Operands,
    private readonly outcomes: Outcomes,
  ) {
    for (const vertex of graph.vertices) {
      const { exit } = vertex.node;
      const [next] = vertex.successors;
      if (exit.kind !== 'call' || next?.predecessors.length !== 1) continue;
      if ((this.outcomesOf(exit)?.length ?? 0) > 1)
        this.callers.set(next.node.parameters[0], vertex);
    }
  }

  outcomesOf(call: Call): readonly Outcome[] | undefined {
    const callee = this.operands.whole.calleeOf(call);
    return callee && this.outcomes.get(callee);
  }

  /** The facts for this outcome, unless they rule it out. */
  after(
    outcome: Outcome,
    values: readonly Operand[],
    facts: Facts,
    isCurrent = true,
  ): Facts | undefined {
    const own = facts.copy();
    return impose(outcome.knowledge, values, this.operands, own, isCurrent) ? own : undefined;
  }

  /** The facts for whichever outcomes they allow, joined. */
  afterAny(call: Call, result: Variable, facts: Facts, isCurrent = true): Facts | undefined {
    const values = [...call.args, result];
    const all = this.outcomesOf(call)?.flatMap(
      (outcome) => this.after(outcome, values, facts, isCurrent) ?? [],
    );
    if (all === undefined) return facts;
    return all.length === 0 ? undefined : all.reduce((a, b) => Facts.merge(a, b, join)).copy();
  }

  /** For facts that have just been told more about `tested`, at the end of a block. */
  reconsider(tested: Operand, at: Vertex, facts: Facts): Facts | undefined {
    const caller = this.callers.get(tested);
    if (caller === undefined) return facts;
    const isCurrent = this.isUnwrittenSince(caller, at);
    return this.afterAny(caller.node.exit as Call, tested as Variable, facts, isCurrent);
  }

  private isUnwrittenSince(caller: Vertex, end: Vertex): boolean {
    const { whole } = this.operands;
    for (let [at, steps] = [end, 0]; steps < farthestTest; steps++) {
      if (at.predecessors.length !== 1) return false;
      if (at.node.statements.some((statement) => whole.writtenBy(statement) !== 0n)) return false;
      [at] = at.predecessors;
      if (at.node.exit.kind === 'call') return at === caller;
    }
    return false;
  }
}
