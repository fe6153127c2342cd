/**
 * Control-flow analysis. This pass changes no code: from here on, passes that ask which procedures
 * reach a call get the whole-program answer rather than the lexical one.
 */
import { definePass, UsageError } from '../../compiler/pass-api.js';
import { closureBindings, controlFlow, onlyCallee } from './control-flow.js';
import { zeroCfa } from './zero-cfa.js';

export const cfa = definePass({
  name: 'cfa',
  summary: 'Find the procedures and types that reach each place in the whole program',
  preserves: [controlFlow],
  run(program, context) {
    const kind = context.settings.cfa;
    if (kind !== '0cfa')
      throw new UsageError(`there is no analysis named "${kind}"; there is 0cfa`);
    if (!context.apply(program.main, 'analyses the whole program')) return;
    context.provide(controlFlow, zeroCfa());

    const flow = context.analysis(controlFlow);
    const lexical = closureBindings(program.lambdas);
    for (const call of program.calls()) {
      if (call.callee.kind !== 'variable' || lexical.has(call.callee)) continue;
      const callee = onlyCallee(flow, call);
      if (callee !== undefined) context.note(call, `only ${callee.name} is called here`);
    }
  },
});
