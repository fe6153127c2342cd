/** The variables that each lambda takes from the lambdas around it. */
import type { Lambda, Operand, Variable } from './graph.js';
import type { Program } from './program.js';
import { operandsOf, resultsOf } from './terms.js';

export type FreeVariables = (lambda: Lambda) => ReadonlySet<Variable>;

/** `lambdas` are outermost first. A recursive closure's own variable counts as free in it. */
export function findFreeVariables(lambdas: readonly Lambda[]): FreeVariables {
  const none = new Set<Variable>();
  const sets = new Map<Lambda, Set<Variable>>();
  const freeIn: FreeVariables = (lambda) => sets.get(lambda) ?? none;

  for (const lambda of lambdas.toReversed()) {
    const bound = new Set<Variable>();
    const free = new Set<Variable>();
    const use = (operand: Operand): void => {
      if (operand.kind === 'variable' && !bound.has(operand)) free.add(operand);
    };
    // Blocks are in reverse post-order, so a definition is met before its uses.
    for (const block of lambda.blocks.values()) {
      for (const parameter of block.parameters) bound.add(parameter);
      for (const statement of block.statements) {
        statement.args.forEach(use);
        for (const result of resultsOf(statement)) bound.add(result);
        if (statement.kind !== 'closures') continue;
        for (const closure of statement.closures) freeIn(closure.lambda).forEach(use);
      }
      operandsOf(block.exit).forEach(use);
    }
    if (free.size > 0) sets.set(lambda, free);
  }
  return freeIn;
}

/** The same for a whole program, and quicker, since only the lambdas of closures can have any. */
export function findCapturedVariables({ lambdas }: Program): FreeVariables {
  const inner: Lambda[] = [];
  for (const { blocks } of lambdas) {
    for (const { statements } of blocks.values()) {
      for (const statement of statements) {
        if (statement.kind === 'closures')
          for (const { lambda } of statement.closures) inner.push(lambda);
      }
    }
  }
  return findFreeVariables(inner);
}
