/**
 * Shrinking: the simplifications that never make a program larger, repeated while they find work.
 * They tidy up after conversion and after every other pass.
 */
import { definePass, type Lambda } from '../../compiler/pass-api.js';
import { hoistClosedLambdas } from './closed-lambdas.js';
import { Folder } from './folding.js';
import { simplifyGraph } from './graph.js';
import { UseCounts } from './use-counts.js';

const mostRounds = 6;

export const shrink = definePass({
  name: 'shrink',
  summary: 'Fold constants, propagate copies and simplify the flow graph',
  run(program, context) {
    let unsettled: ReadonlySet<Lambda> | undefined;
    for (let round = 0; round < mostRounds && unsettled?.size !== 0; round++) {
      const changed = new Set<Lambda>();
      const permissions = new Map<Lambda, boolean>();
      // One remark covers a round's bookkeeping in one lambda.
      const mayTidy = (lambda: Lambda): boolean => {
        if (!permissions.has(lambda))
          permissions.set(lambda, context.apply(lambda, `tidies ${lambda.name}`));
        if (permissions.get(lambda)) changed.add(lambda);
        return permissions.get(lambda) === true;
      };

      const uses = new UseCounts(program);
      for (const lambda of unsettled ?? program.lambdas)
        simplifyGraph(lambda, uses, () => mayTidy(lambda));
      program.sweep();
      const folder = new Folder(program, context, changed, mayTidy);
      if (round === 0 || changed.size > 0)
        hoistClosedLambdas(program, context, folder.substitution);
      folder.run();
      program.sweep();
      unsettled = new Set(program.lambdas.filter((lambda) => changed.has(lambda)));
    }
  },
});
