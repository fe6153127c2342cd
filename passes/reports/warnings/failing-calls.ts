/** Warns of calls that must fail: the operator is never a procedure, or no target takes the arguments. */
import {
  remember,
  Type,
  type Arity,
  type Call,
  type Diagnostic,
  type Inspection,
  type Lambda,
} from '../../../compiler/pass-api.js';
import type { FlowSet } from '../../analyses/cfa/control-flow.js';
import { Analyser, zeroCfa } from '../../analyses/cfa/method.js';
import { bySourceOrder } from '../../transforms/positions.js';

export const failingCalls: Inspection = {
  name: 'failing-calls',
  prepare: [],
  find(program, context) {
    const { flow } = new Analyser(zeroCfa('question')).answer(program, context, { isPure: false });
    // A macro may write one call of the source several times. Each copy that can run must fail.
    const verdicts = new Map<string, (Diagnostic | undefined)[]>();
    for (const lambda of program.lambdas) {
      for (const block of lambda.blocks.values()) {
        const call = block.exit;
        if (call.kind !== 'call' || call.at === undefined || !flow.mayRun(lambda, block)) continue;
        const warning = warningFor(call, flow.valuesOf(call.callee));
        remember(verdicts, `${call.at.file.path} ${call.at.start}`, () => []).push(warning);
      }
    }
    return [...verdicts.values()]
      .flatMap((copies) => (copies.includes(undefined) ? [] : (copies[0] ?? [])))
      .sort(bySourceOrder);
  },
};

function warningFor({ mode, args, at }: Call, callees: FlowSet): Diagnostic | undefined {
  const { type, lambdas, continuations, unknown } = callees;
  if (continuations || unknown || !(type & Type.any)) return undefined;
  const warn = (reason: string, notes: Diagnostic['notes'] = []): Diagnostic => ({
    severity: 'warning',
    message: `this call must fail: ${reason}`,
    at,
    notes,
  });
  if (lambdas.length === 0) return warn('its operator is never a procedure');

  const count = mode === 'plain' ? args.length : mode === 'capture' ? 1 : args.length - 1;
  const mayTake = (lambda: Lambda): boolean =>
    lambda.accepts(count) ||
    (mode === 'spread' && lambda.arities.some(({ required }) => required > count));
  if (lambdas.some(mayTake)) return undefined;
  const given = `${count}${mode === 'spread' ? ' or more' : ''} argument${count === 1 ? '' : 's'}`;
  const notes = lambdas.toSorted(bySourceOrder).map((lambda) => ({
    message: `${lambda.name} takes ${lambda.arities.map(describe).join(' or ') || 'no call'}`,
    at: lambda.at,
  }));
  return warn(
    lambdas.length === 1
      ? `${lambdas[0].name} does not take ${given}`
      : `none of its ${lambdas.length} targets takes ${given}`,
    notes.slice(0, 5),
  );
}

function describe({ required, rest }: Arity): string {
  return rest ? `at least ${required}` : `${required}`;
}
