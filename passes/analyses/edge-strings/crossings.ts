/** Edge strings that cross a call: what a call site decides in its callee, and an exit in its caller. */
import type { Branch, Call, Check, Lambda, Vertex } from '../../../compiler/pass-api.js';
import { factsAtExit, type Analysed } from './analysis.js';
import { join } from './description.js';
import type { Facts } from './facts.js';
import { impose, knowledgeOf, mergeKnowledge, type Knowledge } from './knowledge.js';
import type { Outcome } from './summaries.js';

/** A branch that cannot take one of its edges, or a check that cannot fail. */
export interface Decision {
  readonly test: Branch | Check;
  readonly vertex: Vertex;
  /** The way that is ruled out: 0 for true, and 1 for false. */
  readonly slot: number;
}

const farthestDecision = 24;

/** What the facts decide in the blocks from `start` on, short of any join or call. */
function decisionsFrom({ problem }: Analysed, start: Vertex, known: Facts): Decision[] {
  const decisions: Decision[] = [];
  const reached = [{ vertex: start, facts: known.copy() }];
  for (const { vertex, facts } of reached) {
    const { statements, exit } = vertex.node;
    const getsThrough = statements.every((test) => {
      if (test.kind === 'check' && !test.proved && !problem.canAnswer(test, false, facts))
        decisions.push({ test, vertex, slot: 1 });
      return problem.execute(test, facts);
    });
    if (!getsThrough || exit.kind === 'call') continue;
    vertex.successors.forEach((to, slot) => {
      const after = problem.along({ from: vertex, to, slot }, facts);
      if (after === undefined && exit.kind === 'branch')
        decisions.push({ test: exit, vertex, slot });
      if (after && to.predecessors.length === 1 && reached.length < farthestDecision)
        reached.push({ vertex: to, facts: after });
    });
  }
  return decisions;
}

/** What every path to a call knows of its arguments, beyond what the callee knows of all calls. */
export function knowledgeAt(analysed: Analysed, vertex: Vertex, callee: Lambda): Knowledge {
  const { operands } = analysed.problem;
  const given = callee.parameters.map((parameter) => operands.whole.describe(parameter));
  const all = factsAtExit(analysed, vertex).map((facts): Knowledge =>
    knowledgeOf(vertex.node.exit.args, given, operands, facts),
  );
  return all.length === 0 ? [] : all.reduce((a, b) => mergeKnowledge(a, b, join));
}

export function decisionsOnEntry(callee: Analysed, knowledge: Knowledge): Decision[] {
  const { lambda, graph, problem } = callee;
  const facts = problem.boundary.copy();
  if (!impose(knowledge, lambda.parameters, problem.operands, facts)) return [];
  return decisionsFrom(callee, graph.vertices[0], facts);
}

/** For the call that ends a block, what each of its callee's outcomes decides after it. */
export function decisionsOnReturn(analysed: Analysed, vertex: Vertex): Map<Outcome, Decision[]> {
  const { problem, solution } = analysed;
  const call = vertex.node.exit as Call;
  const [next] = vertex.successors;
  const paths = next?.predecessors.length === 1 ? solution.into(next) : undefined;
  const found = new Map<Outcome, Decision[]>();
  if (paths === undefined) return found;
  const facts = paths.map(({ fact }) => fact).reduce((a, b) => problem.join(a, b));
  for (const outcome of problem.returns?.outcomesOf(call) ?? []) {
    const own = problem.returns?.after(outcome, [...call.args, ...next.node.parameters], facts);
    if (own !== undefined) found.set(outcome, decisionsFrom(analysed, next, own));
  }
  return found;
}
