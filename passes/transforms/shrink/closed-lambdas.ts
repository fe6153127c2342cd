/** A lambda that needs nothing from around it but other such lambdas is made once, as a constant. */
import {
  findFreeVariables,
  remember,
  staticProcedure,
  type Lambda,
  type Operand,
  type Variable,
} from '../../../compiler/pass-api.js';
import { closureBindings } from '../../analyses/cfa/control-flow.js';
import { findKnownUses } from '../../analyses/known-uses.js';
import type { Round } from './round.js';

/** Returns those lambdas, and adds to `substitution` what their variables now stand for. */
export function hoistClosedLambdas(round: Round, substitution: Map<Operand, Operand>): Lambda[] {
  if (round.lambdas.length === 1) return [];
  const closed = closureBindings(round.lambdas) as Map<Variable, Lambda>;
  const freeIn = findFreeVariables([...closed.values()]);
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
  if (closed.size === 0) return [];

  // One that is only called is left for contification or lifting, unless a hoisted one needs it.
  const uses = findKnownUses(round.lambdas);
  const hoisted = new Map([...closed].filter(([, lambda]) => uses.get(lambda)?.isValue));
  for (const lambda of hoisted.values()) {
    for (const free of freeIn(lambda)) hoisted.set(free, closed.get(free) as Lambda);
  }
  const [first] = hoisted.values();
  if (first === undefined || !round.apply(first, first, `${first.name} is made just once`))
    return [];
  for (const [variable, lambda] of hoisted) substitution.set(variable, staticProcedure(lambda));
  return [...hoisted.values()];
}
