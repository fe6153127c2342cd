/** Warns of a variable that is read only while its definition has not yet run. */
import type { Diagnostic, Inspection } from '../../../compiler/pass-api.js';
import { cfa } from '../../transforms/cfa/index.js';
import { uninitializedReads } from '../../analyses/dataflow/uninitialized.js';
import { bySourceOrder } from '../../transforms/positions.js';

export const earlyReads: Inspection = {
  name: 'early-reads',
  prepare: [cfa],
  find: (_, context) =>
    context
      .analysis(uninitializedReads)
      .filter(({ isUninitialized, check }) => isUninitialized === 'always' && check.at)
      .map(({ cell: { name, at }, check }): Diagnostic => ({
        severity: 'warning',
        message: `${name} is used before its definition`,
        at: check.at,
        notes: [{ message: `${name} is defined here`, at }],
      }))
      .sort(bySourceOrder),
};
