/**
 * Acts on contexts. When a procedure is called from a given place, a call in it may have fewer targets
 * than it has in all, or a test of type in it just one answer. That place then gets its own copy of
 * the procedure, for which the next analysis finds the same without any context.
 */
import {
  Cloner,
  isSubtype,
  remember,
  sizeWithin,
  staticProcedure,
  type Call,
  type Lambda,
  type PassContext,
  type Program,
  type Term,
  type Type,
  type Variable,
} from '../../../compiler/pass-api.js';
import type { ControlFlow } from '../../analyses/cfa/control-flow.js';
import type { Activation, Estimate } from '../../analyses/cfa/estimate.js';

/** In terms. */
const largestCopy = 200;

/** Returns the size of the copies that it has made, which is at most `room`. */
export function splitByContext(
  program: Program,
  flow: ControlFlow,
  context: PassContext,
  room: number,
): number {
  const estimate = flow.estimate?.();
  if (estimate === undefined) return 0;
  const splits: { call: Call; callee: Lambda; key: string }[] = [];
  for (const [call, entered] of activationsByCall(estimate)) {
    const callee = entered[0].lambda;
    const gains =
      callee.size > largestCopy ? [] : callee.terms().map((term) => gainAt(term, entered, flow));
    if (gains.some((gain) => gain !== ''))
      splits.push({ call, callee, key: `${callee.id} ${gains}` });
  }

  // Callers that gain the same share a copy.
  const copies = new Map<string, Lambda>();
  let growth = 0;
  for (const { call, callee, key } of splits) {
    const size = sizeWithin(callee);
    if (!copies.has(key) && size > Math.min(largestCopy, room - growth)) {
      context.missed(call, `${callee.name} is too large to copy for this context`);
    } else if (context.apply(call, `copies ${callee.name}, of which more is known from here`)) {
      if (!copies.has(key)) growth += size;
      // Only calls go to the copy, so the procedure's identity as a value is kept.
      const copy = remember(copies, key, () => new Cloner(program).procedure(callee));
      call.callee = staticProcedure(copy);
    }
  }
  return growth;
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

/** What these activations know of a term beyond what holds in all, or else the empty string. */
function gainAt(term: Term, activations: readonly Activation[], flow: ControlFlow): string {
  if (term.kind === 'call' && term.callee.kind === 'variable') {
    const { lambdas, continuations, unknown } = flow.valuesOf(term.callee);
    const own = targetsOf(term.callee, activations);
    const isFewer = own.length > 0 && (unknown || continuations || own.length < lambdas.length);
    return isFewer ? own.join(' ') : '';
  }
  const test = 'primitive' in term ? term.primitive.test : undefined;
  const [subject] = term.args;
  if (test?.kind !== 'type' || subject.kind !== 'variable') return '';
  const answerFor = (type: Type): string =>
    (type & test.type) === 0 ? 'no' : isSubtype(type, test.type) ? 'yes' : '';
  const type = activations.reduce((all, each) => all | each.variable(subject).type, 0);
  return type === 0 || answerFor(flow.typeOf(subject)) !== '' ? '' : answerFor(type);
}

/** The ids of the lambdas, or none if anything else may be called too. */
function targetsOf(callee: Variable, activations: readonly Activation[]): number[] {
  const ids = new Set<number>();
  for (const activation of activations) {
    for (const token of activation.variable(callee).tokens) {
      if (token.kind === 'continuation' || token.kind === 'unknown') return [];
      if (token.kind === 'closure') ids.add(token.lambda.id);
    }
  }
  return [...ids].sort();
}
