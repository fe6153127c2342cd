/**
 * Finds the calls that can never unwind the stack: those whose every target is outside any cycle of
 * the call graph, captures no continuation, and calls only such procedures in turn. They need no
 * test and no resume point, and a lambda with no other calls needs no fuel.
 */
import {
  calleesOf,
  definePass,
  longestBoundedChain,
  stronglyConnectedComponents,
  type Exit,
  type Lambda,
} from '../../compiler/pass-api.js';
import { controlFlow, lambdasCalledBy } from '../analyses/cfa/control-flow.js';

export const boundedCalls = definePass({
  name: 'bounded-calls',
  summary: 'Leave out fuel and unwinding where the call graph shows that they cannot be needed',
  preserves: [controlFlow],
  run(program, context) {
    const flow = context.analysis(controlFlow);
    const callees = (lambda: Lambda): Lambda[] =>
      [...lambda.blocks.values()].flatMap(({ exit }) => lambdasCalledBy(flow, exit));

    const depths = new Map<Lambda, number>();
    const depthOf = (exit: Exit): number => {
      if (exit.kind === 'call' && exit.mode !== 'plain') return Infinity;
      let deepest = 0;
      for (const callee of calleesOf(exit)) {
        const { lambdas, continuations, unknown } = flow.valuesOf(callee);
        if (continuations || unknown) return Infinity;
        for (const lambda of lambdas) deepest = Math.max(deepest, depths.get(lambda) ?? Infinity);
      }
      return deepest;
    };

    for (const group of stronglyConnectedComponents(program.lambdas, callees)) {
      for (const lambda of group) {
        let deepest = 0;
        for (const { exit } of lambda.blocks.values()) {
          let depth = depthOf(exit);
          if (exit.kind === 'call' && depth <= longestBoundedChain && !exit.bounded) {
            if (context.apply(exit, 'this call never unwinds the stack')) exit.bounded = true;
          }
          if (exit.kind === 'call' && !exit.bounded) depth = Infinity;
          deepest = Math.max(deepest, depth);
        }
        if (group.length === 1) depths.set(lambda, deepest + 1);
      }
    }
  },
});
