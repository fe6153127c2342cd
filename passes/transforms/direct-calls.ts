/**
 * Direct calls. Where every lambda that reaches a call takes its arguments, the call needs no check,
 * and where there is just one, with no free variables, it is called by name. A lambda that only such
 * calls reach needs no check of its own either, and one that no call reaches needs no body.
 */
import {
  definePass,
  staticProcedure,
  unreachable,
  type Call,
  type Lambda,
  type Operand,
  type PassContext,
  type Program,
} from '../../compiler/pass-api.js';
import {
  closureBindings,
  controlFlow,
  onlyCallee,
  type ControlFlow,
} from '../analyses/cfa/control-flow.js';
import { assertCallee, requireProcedure } from './known-callee.js';

export const directCalls = definePass({
  name: 'direct-calls',
  summary: 'Call a known procedure without checks',
  preserves: [controlFlow],
  run(program, context) {
    const flow = context.analysis(controlFlow);
    const lexical = closureBindings(program.lambdas);
    const closures = new Set(lexical.values());
    dropArityChecks(program, flow, context);
    emptyUncalled(program, flow, context);

    for (const lambda of program.lambdas) {
      for (const block of lambda.blocks.values()) {
        const call = block.exit;
        if (call.kind !== 'call') continue;
        const isLexical = call.callee.kind !== 'variable' || lexical.has(call.callee);
        const only = onlyCallee(flow, call);
        const named = only && !isLexical && !closures.has(only) ? byName(only, call) : undefined;
        if (call.direct && named === undefined) continue;
        const { lambdas, unknown } = flow.valuesOf(call.callee);
        const misfit = lambdas.find((target) => !surelyAccepts(target, call));
        if (!isLexical) assertCallee(block, call, flow, context.settings);

        if (unknown) {
          context.missed(call, 'the callee is not known');
        } else if (misfit !== undefined) {
          context.missed(call, `${misfit.name} may not take these arguments`);
        } else if (
          lambdas.length > 0 &&
          context.apply(call, `calls ${describe(lambdas)} directly`)
        ) {
          requireProcedure(block, call, flow);
          call.direct = true;
          call.callee = named ?? call.callee;
        }
      }
    }
  },
});

function describe(lambdas: readonly Lambda[]): string {
  return lambdas.length === 1 ? lambdas[0].name : `one of ${lambdas.length} procedures`;
}

/** A `case-lambda` is passed over for the clause that it would choose. */
function byName(lambda: Lambda, { mode, args }: Call): Operand {
  const clause = lambda.clauseFor(args.length);
  return mode === 'plain' && clause?.kind === 'procedure' ? clause : staticProcedure(lambda);
}

function surelyAccepts(lambda: Lambda, { mode, args }: Call): boolean {
  if (mode !== 'spread') return lambda.accepts(mode === 'capture' ? 1 : args.length);
  return lambda.arities.some(({ required, rest }) => rest && required < args.length);
}

function dropArityChecks(program: Program, flow: ControlFlow, context: PassContext): void {
  const needed = new Set<Lambda>();
  for (const call of program.calls()) {
    for (const lambda of flow.valuesOf(call.callee).lambdas) {
      if (!surelyAccepts(lambda, call)) needed.add(lambda);
    }
  }
  for (const lambda of program.lambdas) {
    if (!lambda.checksArity || needed.has(lambda) || flow.escapes(lambda)) continue;
    if (lambda === program.main || lambda.dispatch !== undefined) continue;
    if (context.apply(lambda, `${lambda.name} needs no arity check`)) lambda.checksArity = false;
  }
}

/** Inlining often leaves a lambda that is still passed around, but is never called. */
function emptyUncalled(program: Program, flow: ControlFlow, context: PassContext): void {
  for (const lambda of program.lambdas) {
    if (flow.mayBeCalled(lambda) || lambda.size === 1) continue;
    if (!context.apply(lambda, `${lambda.name} is never called`)) continue;
    const entry = lambda.block(lambda.entry);
    entry.statements = [];
    entry.exit = unreachable(lambda.at);
  }
}
