/** The loop that a procedure opens with, as one that calls itself in tail position does. */
import type { Block, Lambda, Operand, Variable } from '../ir/graph.js';

export interface OwnLoop {
  readonly header: Block;
  /** The parameters that do nothing but start the loop, each with the loop's variable. */
  readonly variables: ReadonlyMap<Variable, Variable>;
  /** A turn of the loop is the same as a fresh call. */
  readonly isWhole: boolean;
}

export function ownLoopOf(
  lambda: Lambda,
  uses: (variable: Variable) => number,
): OwnLoop | undefined {
  const { parameters, statements, exit } = lambda.block(lambda.entry);
  if (exit.kind !== 'jump') return undefined;
  const header = lambda.block(exit.target);
  const own = new Set<Operand>(parameters);
  const variables = new Map<Variable, Variable>();
  exit.args.forEach((arg, i) => {
    if (arg.kind === 'variable' && own.has(arg) && uses(arg) === 1)
      variables.set(arg, header.parameters[i]);
  });
  const isWhole = statements.length === 0 && variables.size === exit.args.length && !lambda.rest;
  return { header, variables, isWhole };
}
