/**
 * Shrinking: the simplifications that never make a program larger, repeated while they find work.
 * They tidy up after conversion and after every other pass.
 */
import {
  definePass,
  lambdasWithin,
  sweepBlocks,
  type Lambda,
  type PassContext,
} from '../../../compiler/pass-api.js';
import { closureBindings } from '../../analyses/cfa/control-flow.js';
import { Writes } from '../../analyses/effects.js';
import { hoistClosedLambdas } from './closed-lambdas.js';
import { Folder } from './folding.js';
import { simplifyGraph } from './graph.js';
import { Round } from './round.js';

const mostRounds = 6;

export const shrink = definePass({
  name: 'shrink',
  summary: 'Fold constants, propagate copies and simplify the flow graph',
  run(program, context) {
    const writes = new Writes(program);
    const inner = new Set(closureBindings(program.lambdas).values());
    // No variable is shared between two outermost lambdas, so each can settle by itself.
    for (const lambda of program.lambdas) if (!inner.has(lambda)) settle(lambda, writes, context);
  },
});

function settle(outermost: Lambda, writes: Writes, context: PassContext): void {
  const roots = [outermost];
  for (let count = 0; count < mostRounds; count++) {
    const round = new Round(roots.flatMap(lambdasWithin), context);
    const folder = new Folder(round, writes);
    for (const hoisted of hoistClosedLambdas(round, folder.substitution)) roots.push(hoisted);
    folder.run();
    for (const lambda of round.lambdas) {
      if (round.reshaped.has(lambda)) sweepBlocks(lambda);
      simplifyGraph(lambda, round);
    }
    if (round.reshaped.size === 0) return;
  }
}
