/** Warns of a variable that is read while its definition has not yet run. */
import { remember, type Inspection, type Warning } from '../../../compiler/pass-api.js';
import { controlFlow } from '../../analyses/cfa/control-flow.js';
import { cfa } from '../../transforms/cfa/index.js';
import { uninitializedReads, type ReadVerdict } from '../../analyses/dataflow/uninitialized.js';
import { bySourceOrder } from '../../transforms/positions.js';
import { Reach } from './reach.js';

export const earlyReads: Inspection = {
  name: 'early-reads',
  prepare: [cfa],
  find(program, context) {
    const reach = new Reach(program, context, context.analysis(controlFlow));
    // A macro may write one read of the source several times.
    const reads = new Map<string, ReadVerdict[]>();
    for (const read of context.analysis(uninitializedReads)) {
      const { at } = read.check;
      if (at) remember(reads, `${read.cell.name} ${at.start} ${at.file.path}`, () => []).push(read);
    }
    return [...reads.values()]
      .flatMap((copies): Warning[] => {
        const early = copies.find(
          ({ isEarlyUnlessResumed, lambda, block }) =>
            isEarlyUnlessResumed && reach.isFeasible(lambda, block),
        );
        if (early === undefined) return [];
        const { cell, check, block, isInDefiner } = early;
        const always = copies.every(({ isUninitialized }) => isUninitialized === 'always');
        const isEvident = isInDefiner || reach.isUnguarded(block);
        return [
          {
            severity: 'warning',
            message: `${cell.name} is used before its definition`,
            at: check.at,
            notes: [{ message: `${cell.name} is defined here`, at: cell.at }],
            claim: { kind: 'fails', term: check, always, isEvident },
          },
        ];
      })
      .sort(bySourceOrder);
  },
};
