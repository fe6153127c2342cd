/** What `eval` asks of the expander. Analysis cannot see what evaluated code does with a value. */
import type { Primitive } from '../primitive.js';
import { Type } from '../types.js';

function opaque(name: string, implementation: string, operandCount: number): Primitive {
  const operands = Array.from({ length: operandCount }, (_, i) => `$${i}`);
  return {
    name,
    parameters: operands.map(() => Type.any),
    result: Type.any,
    effect: 'acts',
    fails: true,
    flow(flow, ...values) {
      flow.escape(flow.union(...values));
      return flow.unknown();
    },
    js: `${implementation}(${operands.join(', ')})`,
  };
}

export const evalPrimitives: readonly Primitive[] = [
  opaque('%eval-session', 'startEvalSession', 3),
  opaque('%eval-environment', 'newEvalEnvironment', 2),
  opaque('%eval-share!', 'shareWithEval', 2),
  opaque('%eval-expand', 'expandForEval', 2),
  opaque('%eval-look-up', 'lookUpEvaluated', 2),
  opaque('%offer-prompt', 'offerPrompt', 2),
];
