/**
 * Lambda lifting. A lambda that is only ever called by name takes its free variables as arguments,
 * and so needs no closure.
 */
import {
  definePass,
  findFreeVariables,
  lambdasWithin,
  replaceOperands,
  staticProcedure,
  stronglyConnectedComponents,
  type Lambda,
  type Operand,
  type Program,
  type Variable,
} from '../../compiler/pass-api.js';
import { closureBindings } from '../analyses/cfa/control-flow.js';
import { findKnownUses, removeClosures } from '../analyses/known-uses.js';

/** Past this, passing them at every call costs more than making the closure once. */
const mostExtraParameters = 6;

export const lift = definePass({
  name: 'lift',
  summary: 'Pass the free variables of a known procedure as arguments, in place of a closure',
  run(program, context) {
    const lexical = closureBindings(program.lambdas);
    if (lexical.size === 0) return;
    const uses = findKnownUses(program.lambdas);
    const freeIn = findFreeVariables([...lexical.values()]);
    const candidates = new Set(
      [...lexical.values()].filter((lambda) => uses.get(lambda)?.isValue === false),
    );
    const calledBy = (lambda: Lambda): Lambda[] =>
      [...freeIn(lambda)]
        .flatMap((free) => lexical.get(free) ?? [])
        .filter((other) => candidates.has(other));

    const lifted = new Map<Lambda, Variable[]>();
    for (const group of stronglyConnectedComponents(candidates, calledBy)) {
      const members = new Set(group);
      const needsOf = (free: Variable): Variable[] => {
        const callee = lexical.get(free);
        return callee === undefined
          ? [free]
          : members.has(callee)
            ? []
            : (lifted.get(callee) ?? [free]);
      };
      const needs = [...new Set(group.flatMap((lambda) => [...freeIn(lambda)].flatMap(needsOf)))];
      const [first] = group;
      if (needs.length > mostExtraParameters) {
        context.missed(first, `${first.name} has too many free variables to lift`);
      } else if (context.apply(first, `${first.name} needs no closure`)) {
        for (const lambda of group) lifted.set(lambda, needs);
      }
    }

    if (lifted.size > 0) removeClosures(program, (lambda) => lifted.has(lambda));
    for (const [lambda, needs] of lifted) {
      for (const { call } of uses.get(lambda)?.calls ?? []) {
        call.callee = staticProcedure(lambda);
        call.args = [...needs, ...call.args];
      }
    }
    for (const [lambda, needs] of lifted) takeAsParameters(program, lambda, needs);
  },
});

function takeAsParameters(program: Program, lambda: Lambda, needs: readonly Variable[]): void {
  const parameters = new Map<Operand, Variable>(
    needs.map((free) => [free, program.newVariable(free.name)]),
  );
  for (const inner of lambdasWithin(lambda)) {
    for (const term of inner.terms())
      replaceOperands(term, (operand) => parameters.get(operand) ?? operand);
  }
  lambda.parameters.unshift(...parameters.values());
}
