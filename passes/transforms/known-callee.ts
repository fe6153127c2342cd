/** What `inline` and `direct-calls` both do before they rely on knowing a call's target. */
import {
  constant,
  isSubtype,
  primitiveNamed,
  Type,
  type Block,
  type Call,
  type Settings,
} from '../../compiler/pass-api.js';
import type { ControlFlow } from '../analyses/cfa/control-flow.js';

/** Keeps the call's error for a callee that is no procedure, where one may arrive. */
export function requireProcedure(block: Block, call: Call, flow: ControlFlow): void {
  if (call.direct || isSubtype(flow.typeOf(call.callee), Type.procedure)) return;
  const primitive = primitiveNamed('procedure?');
  const message = 'not a procedure:';
  block.statements.push({ kind: 'check', primitive, args: [call.callee], message, at: call.at });
}

/** Under `--check-facts`, makes the program assert that the callee is one that the analysis found. */
export function assertCallee(
  block: Block,
  call: Call,
  flow: ControlFlow,
  settings: Settings,
): void {
  if (!settings.checkFacts || call.callee.kind !== 'variable') return;
  const { lambdas, continuations, unknown } = flow.valuesOf(call.callee);
  if (unknown) return;
  const origins = [...lambdas.map(({ origin }) => origin), ...(continuations ? [-1] : [])];
  block.statements.push({
    kind: 'check',
    primitive: primitiveNamed('%among?'),
    args: [call.callee, constant(origins)],
    message: 'the callee is in its flow set',
    proved: true,
    at: call.at,
  });
}
