/**
 * Control-flow analysis. From here on, passes that ask which procedures reach a call get the
 * whole-program answer rather than the lexical one. The pass itself changes code only to act on
 * contexts, where the analysis has any.
 */
import {
  definePass,
  type Pass,
  type PassContext,
  type Program,
} from '../../../compiler/pass-api.js';
import { closureBindings, controlFlow, onlyCallee } from '../../analyses/cfa/control-flow.js';
import { analyserFor, methodsOf } from '../../analyses/cfa/kinds.js';
import { Analyser, zeroCfa } from '../../analyses/cfa/method.js';
import { splitByContext } from './splitting.js';

/** In terms. */
const freeGrowth = 1000;
const mostRounds = 3;

export const cfa: Pass = definePass({
  name: 'cfa',
  summary: 'Find the procedures and types that reach each place in the whole program',
  preserves: [controlFlow],
  async load(settings) {
    const methods = await methodsOf(settings);
    const analyser = await analyserFor(methods, settings);
    const hasContexts = methods.some(({ abstraction }) => abstraction?.k);
    return (program, context) => analyse(program, context, analyser, hasContexts);
  },
  run: (program, context) => analyse(program, context, new Analyser(zeroCfa('build')), false),
});

function analyse(
  program: Program,
  context: PassContext,
  analyser: Analyser,
  hasContexts: boolean,
): void {
  if (!context.apply(program.main, 'analyses the whole program')) return;
  const startAfresh = (): void =>
    context.provide(controlFlow, (current, asker) => analyser.answer(current, asker).flow);
  startAfresh();
  // The copies at most double the program. Those of one round make contexts for the next.
  let room = freeGrowth + program.size;
  for (let round = 0; hasContexts && round < mostRounds; round++) {
    const growth = splitByContext(program, context.analysis(controlFlow), context, room);
    if (growth === 0) break;
    room -= growth;
    program.sweep();
    startAfresh();
  }

  const flow = context.analysis(controlFlow);
  const lexical = closureBindings(program.lambdas);
  for (const call of program.calls()) {
    if (call.callee.kind !== 'variable' || lexical.has(call.callee)) continue;
    const callee = onlyCallee(flow, call);
    if (callee !== undefined) context.note(call, `only ${callee.name} is called here`);
  }
}
