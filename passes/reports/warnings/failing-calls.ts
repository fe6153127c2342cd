/** Warns of calls that must fail: the operator is never a procedure, or no target takes the arguments. */
import {
  definePass,
  FlowGraph,
  remember,
  Type,
  type Arity,
  type Block,
  type Call,
  type Diagnostic,
  type Global,
  type Inspection,
  type Lambda,
  type Operand,
  type Program,
  type Warning,
} from '../../../compiler/pass-api.js';
import { controlFlow, type FlowSet } from '../../analyses/cfa/control-flow.js';
import { Analyser, zeroCfa } from '../../analyses/cfa/method.js';
import { bySourceOrder } from '../../transforms/positions.js';
import { Reach } from './reach.js';

const askZeroCfa = definePass({
  name: 'cfa',
  summary: 'Answer by 0CFA with data, whatever the options choose for the build',
  preserves: [controlFlow],
  run(_, context) {
    const analyser = new Analyser(zeroCfa('question'));
    context.provide(
      controlFlow,
      (program, asker) => analyser.answer(program, asker, { isPure: false }).flow,
    );
  },
});

export const failingCalls: Inspection = {
  name: 'failing-calls',
  prepare: [askZeroCfa],
  find(program, context) {
    const flow = context.analysis(controlFlow);
    const reach = new Reach(program, context, flow);
    const passed = passedValues(program);
    const verdictOn = (lambda: Lambda, block: Block, call: Call): Warning | undefined => {
      const callees = flow.valuesOf(call.callee);
      const warning = warningFor(call, callees);
      if (warning === undefined) return undefined;
      // What is passed here under a test may be meant for the test's other arm.
      const isEvident =
        reach.isFeasible(lambda, block) &&
        (!passed.has(call.callee) ||
          callees.lambdas.some((target) => !flow.mayBeCalled(target)) ||
          reach.isUnguarded(block));
      return { ...warning, claim: { kind: 'fails', term: call, always: true, isEvident } };
    };

    // A macro may write one call of the source several times. Each copy that can run must fail.
    const verdicts = new Map<string, (Warning | undefined)[]>();
    for (const lambda of program.lambdas) {
      for (const block of lambda.blocks.values()) {
        const call = block.exit;
        if (call.kind !== 'call' || call.at === undefined || !flow.mayRun(lambda, block)) continue;
        const verdict = verdictOn(lambda, block, call);
        remember(verdicts, `${call.at.file.path} ${call.at.start}`, () => []).push(verdict);
      }
    }
    return [...verdicts.values()]
      .flatMap((copies) => (copies.includes(undefined) ? [] : (copies[0] ?? [])))
      .sort(bySourceOrder);
  },
};

/** The variables whose value comes from elsewhere: from a caller, a callee, a field or an assignment. */
function passedValues(program: Program): Set<Operand> {
  const passed = new Set<Operand>();
  const stores = new Map<Global, number>();
  for (const term of program.lambdas.flatMap((lambda) => lambda.terms()))
    if (term.kind === 'store') stores.set(term.global, (stores.get(term.global) ?? 0) + 1);
  for (const lambda of program.lambdas) {
    for (const parameter of lambda.parameters) passed.add(parameter);
    for (const { node } of FlowGraph.of(lambda).vertices) {
      for (const term of node.statements) {
        const isPassed =
          term.kind === 'load'
            ? stores.get(term.global) !== 1
            : term.kind === 'operation'
              ? (term.primitive.result & Type.procedure) !== 0
              : passed.has(term.args[0]);
        if (isPassed && 'result' in term) passed.add(term.result);
      }
      const { exit } = node;
      const next =
        exit.kind === 'jump' ? exit.target : exit.kind === 'call' ? exit.next : undefined;
      if (next === undefined) continue;
      lambda.block(next).parameters.forEach((parameter, i) => {
        if (exit.kind === 'call' || passed.has(exit.args[i])) passed.add(parameter);
      });
    }
  }
  return passed;
}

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
