/**
 * Specialization. A recursive combinator such as `sort` or `fold-tree` cannot be inlined, and passes
 * its procedure on to itself unchanged. For each known procedure that it is given, it gets a copy
 * with that procedure built in, where `inline` and `direct-calls` can reach it.
 */
import {
  Cloner,
  definePass,
  lambdasWithin,
  remember,
  replaceOperands,
  sizeWithin,
  staticProcedure,
  type Call,
  type Lambda,
  type Operand,
  type Program,
} from '../../compiler/pass-api.js';
import { controlFlow } from '../analyses/cfa/control-flow.js';

/** In terms. */
const largestCombinator = 150;
/** One that is not recursive, and no larger than this, is left to `inline`. */
const largestInlined = 60;
const mostCopies = 8;

export const specialize = definePass({
  name: 'specialize',
  summary: 'Copy a recursive combinator for each known procedure that it is given',
  run(program, context) {
    const flow = context.analysis(controlFlow);
    const copies = new Map<Lambda, Map<Lambda, Lambda>>();
    const parameterOf = new Map<Lambda, number | undefined>();
    // A copy's calls join the list, since it may hand the procedure on to another combinator.
    const calls = program.calls();
    for (const call of calls) {
      if (call.callee.kind !== 'procedure' || call.mode !== 'plain') continue;
      if (!call.args.some(({ kind }) => kind === 'procedure')) continue;
      const combinator = call.callee.lambda;
      if (!parameterOf.has(combinator)) parameterOf.set(combinator, procedureParameter(combinator));
      const index = parameterOf.get(combinator);
      if (index === undefined || !combinator.accepts(call.args.length)) continue;
      const given = call.args[index];
      if (given.kind !== 'procedure') continue;
      // Analysis does as well by itself where only one procedure ever arrives.
      if (flow.valuesOf(combinator.parameters[index]).lambdas.length < 2) continue;

      const made = remember(copies, combinator, () => new Map<Lambda, Lambda>());
      if (made.size >= mostCopies && !made.has(given.lambda)) {
        context.missed(call, `${combinator.name} has been copied enough`);
      } else if (context.apply(call, `specializes ${combinator.name} to ${given.lambda.name}`)) {
        const special = remember(made, given.lambda, () => {
          const lambda = copyFor(program, combinator, index, given);
          parameterOf.set(lambda, undefined);
          calls.push(...callsWithin(lambda));
          return lambda;
        });
        call.callee = staticProcedure(special);
      }
    }
  },
});

function callsWithin(outermost: Lambda): Call[] {
  return lambdasWithin(outermost).flatMap((lambda) => lambda.calls());
}

function callsItself({ callee }: Call, lambda: Lambda): boolean {
  return callee.kind === 'procedure' && callee.lambda === lambda;
}

/** A parameter that it calls or hands on, and that every call to itself leaves as it is. */
function procedureParameter(lambda: Lambda): number | undefined {
  const size = sizeWithin(lambda);
  if (lambda.rest || size > largestCombinator) return undefined;
  const calls = callsWithin(lambda);
  const own = calls.filter((call) => callsItself(call, lambda));
  if (own.length === 0 && size <= largestInlined) return undefined;
  const others = calls.filter((call) => !callsItself(call, lambda));
  const isUnchanged = (parameter: Operand, i: number): boolean =>
    own.every(({ args, mode }) => mode === 'plain' && args[i] === parameter);
  const find = (isUse: (call: Call, parameter: Operand) => boolean): number =>
    lambda.parameters.findIndex(
      (parameter, i) => isUnchanged(parameter, i) && others.some((call) => isUse(call, parameter)),
    );
  const called = find(({ callee }, parameter) => callee === parameter);
  const index =
    called >= 0
      ? called
      : find(
          ({ callee, args }, parameter) => callee.kind === 'procedure' && args.includes(parameter),
        );
  return index < 0 ? undefined : index;
}

/** The copy keeps the parameter, and ignores it. */
function copyFor(program: Program, original: Lambda, index: number, given: Operand): Lambda {
  const special = new Cloner(program).procedure(original);
  const parameter = special.parameters[index];
  for (const term of lambdasWithin(special).flatMap((lambda) => lambda.terms())) {
    replaceOperands(term, (operand) => (operand === parameter ? given : operand));
  }
  return special;
}
