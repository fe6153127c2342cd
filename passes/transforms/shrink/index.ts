/**
 * Shrinking: the simplifications that never make a program larger, repeated while they find work.
 * They tidy up after conversion and after every other pass.
 */
import {
  definePass,
  lambdasWithin,
  sweepBlocks,
  type Lambda,
  type Pass,
  type PassContext,
  type Program,
} from '../../../compiler/pass-api.js';
import { Writes } from '../../analyses/effects.js';
import { hoistClosedLambdas } from './closed-lambdas.js';
import { Folder } from './folding.js';
import { simplifyGraph } from './graph.js';
import { Round } from './round.js';
import { Settled } from './settled.js';

const mostRounds = 6;

export const shrink: Pass = definePass({
  name: 'shrink',
  summary: 'Fold constants, propagate copies and simplify the flow graph',
  load() {
    const settled = new Settled();
    return Promise.resolve((program, context) => shrinkAll(program, context, settled));
  },
  run: (program, context) => shrinkAll(program, context, new Settled()),
});

function shrinkAll(program: Program, context: PassContext, settled: Settled): void {
  const writes = new Writes(program);
  settled.assume(writes.summary);
  // No variable is shared between two outermost lambdas, so each can settle by itself.
  const inner = new Set<Lambda>();
  for (const outermost of program.lambdas) {
    if (inner.has(outermost)) continue;
    const lambdas = lambdasWithin(outermost);
    for (const lambda of lambdas) inner.add(lambda);
    if (!settled.has(lambdas)) settle(lambdas, writes, context, settled);
  }
}

function settle(first: Lambda[], writes: Writes, context: PassContext, settled: Settled): void {
  const roots = [first[0]];
  for (let count = 0; count < mostRounds; count++) {
    const round = new Round(count === 0 ? first : roots.flatMap(lambdasWithin), context);
    const folder = new Folder(round, writes);
    for (const hoisted of hoistClosedLambdas(round, folder.substitution)) roots.push(hoisted);
    folder.run();
    for (const lambda of round.lambdas) {
      if (round.reshaped.has(lambda)) sweepBlocks(lambda);
      simplifyGraph(lambda, round);
    }
    if (round.reshaped.size > 0) continue;
    if (roots.length === 1) settled.add(round.lambdas);
    return;
  }
}
