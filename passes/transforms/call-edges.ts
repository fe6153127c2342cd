/**
 * Edge strings across calls. It changes no code. From here on, the analysis behind `edge-strings`
 * knows what each exit of a callee returns and has found out, and that pass lets a call enter its
 * callee past the tests that the caller has decided.
 */
import { definePass } from '../../compiler/pass-api.js';
import { controlFlow } from '../analyses/cfa/control-flow.js';
import { findOutcomes } from '../analyses/edge-strings/outcomes.js';
import { procedureEntries, procedureOutcomes } from '../analyses/edge-strings/summaries.js';
import { wholeProgram } from '../analyses/edge-strings/whole-program.js';
import { findingInWords, inWords } from '../analyses/edge-strings/wording.js';
import { effects } from '../analyses/effects.js';

export const callEdges = definePass({
  name: 'call-edges',
  summary: 'Carry what tests have found into calls and back out, for edge-strings to use',
  preserves: [controlFlow, effects, wholeProgram, procedureEntries, procedureOutcomes],
  run(program, context) {
    if (!context.apply(program.main, 'follows paths across calls')) return;
    context.provide(procedureOutcomes, findOutcomes);
    for (const [lambda, outcomes] of context.analysis(procedureOutcomes) ?? []) {
      const names = [...lambda.parameters.map(({ name }) => name), 'result'];
      for (const { result, knowledge } of lambda.at ? outcomes : []) {
        const found = knowledge
          .filter(({ root, path }) => root < names.length - 1 || path.length > 0)
          .map((finding) => findingInWords(finding, names));
        const reason = found.length > 0 ? `, and then ${found.join(', ')}` : '';
        context.note(lambda, `${lambda.name} may return ${inWords(result)}${reason}`);
      }
    }
  },
});
