/**
 * Acts on contexts. A call within a procedure may have several targets in all, yet just one when the
 * procedure is called from a given place. That place then gets its own copy of the procedure, in
 * which inlining and direct calls find the single target.
 */
import {
  Cloner,
  remember,
  sizeWithin,
  staticProcedure,
  type Call,
  type Lambda,
  type PassContext,
  type Program,
} from '../../../compiler/pass-api.js';
import type { ControlFlow } from '../../analyses/cfa/control-flow.js';
import type { Activation, Estimate } from '../../analyses/cfa/estimate.js';

/** In terms. */
const largestCopy = 200;
const freeGrowth = 1000;

/** Returns whether it made any copy. The copies at most double the program. */
export function splitByContext(program: Program, flow: ControlFlow, context: PassContext): boolean {
  const estimate = flow.estimate?.();
  if (estimate === undefined) return false;
  const splits: { call: Call; callee: Lambda; key: string }[] = [];
  for (const [call, entered] of activationsByCall(estimate)) {
    const callee = entered[0].lambda;
    const targets = callee
      .calls()
      .map((inner) =>
        flow.valuesOf(inner.callee).lambdas.length > 1 ? soleTarget(inner, entered) : undefined,
      );
    if (targets.some((target) => target !== undefined)) {
      splits.push({ call, callee, key: [callee, ...targets].map((each) => each?.id).join() });
    }
  }

  // Callers that bring the same targets share a copy.
  const copies = new Map<string, Lambda>();
  let room = freeGrowth + program.size;
  for (const { call, callee, key } of splits) {
    const size = sizeWithin(callee);
    if (!copies.has(key) && size > Math.min(largestCopy, room)) {
      context.missed(call, `${callee.name} is too large to copy for this context`);
    } else if (context.apply(call, `copies ${callee.name}, which has a single target from here`)) {
      if (!copies.has(key)) room -= size;
      // Only calls go to the copy, so the procedure's identity as a value is kept.
      const copy = remember(copies, key, () => new Cloner(program).procedure(callee));
      call.callee = staticProcedure(copy);
    }
  }
  return copies.size > 0;
}

/** For each call by name from another lambda, the activations that it starts. */
function activationsByCall(estimate: Estimate): Map<Call, Activation[]> {
  const started = new Map<Call, Activation[]>();
  for (const activation of estimate.activations) {
    for (const call of activation.lambda.calls()) {
      if (call.callee.kind !== 'procedure' || call.callee.lambda === activation.lambda) continue;
      const closure = estimate.staticClosure(call.callee.lambda);
      const entered = closure && estimate.entered(closure, { activation, call });
      if (entered !== undefined) remember(started, call, () => []).push(entered);
    }
  }
  return started;
}

function soleTarget({ callee }: Call, activations: readonly Activation[]): Lambda | undefined {
  if (callee.kind !== 'variable') return undefined;
  const targets = new Set<Lambda | undefined>();
  for (const activation of activations) {
    for (const token of activation.variable(callee).tokens) {
      if (token.kind === 'closure') targets.add(token.lambda);
      else if (token.kind === 'continuation' || token.kind === 'unknown') targets.add(undefined);
    }
  }
  return targets.size === 1 ? [...targets][0] : undefined;
}
