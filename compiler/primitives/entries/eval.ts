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

/** The code on the other side can also catch a fault, and take what is in it. */
function offering(name: string, implementation: string): Primitive {
  return {
    ...opaque(name, implementation, 2),
    flow: (flow, ...values) => flow.escape(flow.union(...values, flow.faultValues())),
    result: Type.unspecified,
  };
}

export const evalPrimitives: readonly Primitive[] = [
  opaque('%eval-session', 'startEvalSession', 3),
  opaque('%eval-environment', 'newEvalEnvironment', 2),
  opaque('%eval-share!', 'shareWithEval', 2),
  opaque('%eval-expand', 'expandForEval', 2),
  opaque('%eval-look-up', 'lookUpEvaluated', 2),
  opaque('%offer-prompt', 'offerPrompt', 2),
  offering('%offer-program-values!', 'offerProgramValues'),
  offering('%offer-prepared-values!', 'offerPreparedValues'),
  opaque('%prepared-unit', 'preparedUnit', 1),
  opaque('%prepared-value', 'preparedValue', 1),
  opaque('%shared-value', 'sharedValue', 2),
  opaque('%shared-values', 'sharedValues', 0),
];
