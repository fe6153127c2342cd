/** A lambda that needs nothing from around it but other such lambdas is made once, as a constant. */
import {
  findFreeVariables,
  remember,
  staticProcedure,
  type Lambda,
  type Operand,
  type PassContext,
  type Program,
  type Variable,
} from '../../compiler/pass-api.js';
import { closureBindings } from '../cfa/control-flow.js';
import { findKnownUses } from '../known-uses.js';

/** Adds to `substitution` what the closures' variables now stand for. */
export function hoistClosedLambdas(
  program: Program,
  context: PassContext,
  substitution: Map<Operand, Operand>,
): void {
  const freeIn = findFreeVariables(program.lambdas);
  const closed = closureBindings(program) as Map<Variable, Lambda>;
  const users = new Map<Variable, Variable[]>();
  const open: Variable[] = [];
  for (const [variable, lambda] of closed) {
    for (const free of freeIn(lambda)) {
      if (closed.has(free)) remember(users, free, () => []).push(variable);
      else open.push(variable);
    }
  }
  for (let variable = open.pop(); variable !== undefined; variable = open.pop()) {
    if (closed.delete(variable)) for (const user of users.get(variable) ?? []) open.push(user);
  }

  // One that is only called is left for contification or lifting, unless a hoisted one needs it.
  const uses = findKnownUses(program);
  const hoisted = new Map([...closed].filter(([, lambda]) => uses.get(lambda)?.isValue));
  for (const lambda of hoisted.values()) {
    for (const free of freeIn(lambda)) hoisted.set(free, closed.get(free) as Lambda);
  }
  if (
    hoisted.size === 0 ||
    !context.apply(program.main, `makes ${hoisted.size} closures just once`)
  )
    return;
  for (const [variable, lambda] of hoisted) substitution.set(variable, staticProcedure(lambda));
}
