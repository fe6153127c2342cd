/**
 * Lowering guards each read of a global or `letrec` variable that might come before its definition,
 * going by the text alone. With the call graph, most of those reads can be shown to come after it.
 */
import { definePass } from '../../compiler/pass-api.js';
import { uninitializedReads } from '../analyses/dataflow/uninitialized.js';

export const initialized = definePass({
  name: 'initialized',
  summary: 'Drop the check of a variable that cannot be read before its definition',
  run(_, context) {
    for (const { cell, block, read, check, isUninitialized } of context.analysis(
      uninitializedReads,
    )) {
      if (isUninitialized !== 'never') continue;
      if (!context.apply(check, `${cell.name} is defined before it is read here`)) continue;
      if (read.kind === 'load') read.early = false;
      if (context.settings.checkFacts) check.proved = true;
      else block.statements = block.statements.filter((statement) => statement !== check);
    }
  },
});
