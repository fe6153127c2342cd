/**
 * Which temporaries need no variable, because their value can be written where it is used, as in
 * `cons(x, rest.cdr)`. That delays the computation, so it must do nothing and read nothing that
 * changes meanwhile.
 */
import type { Block, Operand, Statement, Term, Variable } from '../ir/graph.js';
import { canFail } from '../ir/terms.js';

/** Deeper expressions are harder to read than variables. */
const deepestNesting = 3;

/** `uses` counts the terms and closures that mention a variable. */
export function nestedTemporaries(
  { statements, exit }: Block,
  uses: (variable: Variable) => number,
): Set<Variable> {
  const nested = new Set<Variable>();
  const depths = new Map<Operand, number>();
  const take = (user: Term): number => {
    let depth = 0;
    for (const arg of takesExpressions(user) ? user.args : []) {
      if (depths.has(arg)) nested.add(arg as Variable);
      depth = Math.max(depth, depths.get(arg) ?? 0);
    }
    return depth + 1;
  };
  for (const statement of statements) {
    const depth = take(statement);
    if (statement.kind === 'check') continue;
    if (!isQuiet(statement)) depths.clear();
    else if (
      statement.result.name === '' &&
      uses(statement.result) === 1 &&
      depth <= deepestNesting
    )
      depths.set(statement.result, depth);
  }
  take(exit);
  return nested;
}

function isQuiet(statement: Statement): statement is Statement & { result: Variable } {
  if (statement.kind !== 'operation') return statement.kind === 'load';
  const { effect, access } = statement.primitive;
  return (effect === 'none' || (access !== undefined && effect === 'reads')) && !canFail(statement);
}

/** A check names its operand again in its error, and a jump assigns what an operand may read. */
function takesExpressions(user: Term): boolean {
  if (user.kind !== 'operation') return ['branch', 'call', 'return', 'store'].includes(user.kind);
  return user.primitive.effect !== 'acts' || user.primitive.access !== undefined;
}
