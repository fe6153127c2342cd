/**
 * Integer ranges through loops and calls. It changes no code. From here on, the analysis behind
 * `edge-strings` keeps each counter on its side of its limit, and knows the integers that a procedure
 * is called with, so that their tests of type, overflow and bounds can go.
 */
import { definePass } from '../../compiler/pass-api.js';
import { controlFlow } from '../analyses/cfa/control-flow.js';
import { findEntries } from '../analyses/edge-strings/entries.js';
import { procedureEntries } from '../analyses/edge-strings/summaries.js';
import { wholeProgram } from '../analyses/edge-strings/whole-program.js';
import { findingInWords } from '../analyses/edge-strings/wording.js';
import { effects } from '../analyses/effects.js';

export const ranges = definePass({
  name: 'ranges',
  summary: 'Follow integers through loops and into calls, for edge-strings to use',
  preserves: [controlFlow, effects, wholeProgram, procedureEntries],
  run(program, context) {
    if (!context.apply(program.main, 'follows integers through loops and calls')) return;
    context.provide(procedureEntries, findEntries);
    for (const [lambda, { knowledge }] of context.analysis(procedureEntries) ?? []) {
      const names = lambda.parameters.map(({ name }) => name);
      for (const finding of knowledge) {
        const { low, high } = finding.description;
        if (Number.isFinite(low) || Number.isFinite(high))
          context.note(
            lambda,
            `in every call of ${lambda.name}, ${findingInWords(finding, names)}`,
          );
      }
    }
  },
});
