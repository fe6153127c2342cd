/** How many of the arguments that JavaScript passes a callback go to a procedure with clauses. */
import type { Lambda } from '../ir/graph.js';

/**
 * The counts as runtime/interop/procedures.ts reads them, unless the procedure refuses none. A user's
 * gets as many as it can take. A standard one gets as few, since `map`'s index is no radix or port.
 */
export function callbackCounts({ dispatch, at }: Lambda): number[] | undefined {
  const counts = dispatch?.arities.map(({ required, rest }) => (rest ? ~required : required));
  if (counts === undefined || counts.includes(~0)) return undefined;
  return counts.sort((a, b) => (at === undefined ? a - b : b - a));
}
