/** How much the constraints tell apart. With a solver, this makes a kind of analysis. */
import type { TokenSet } from './solver.js';

export interface Abstraction {
  /** The length of call strings. */
  readonly k?: number;
  /** Leaves out types, constants and reachability, as the papers do. */
  readonly isPure?: boolean;
  /** All the objects with the same fields are one, which is much cheaper. */
  readonly mergesSites?: boolean;
  /** A call binds what parameters it can, even of a lambda that does not take its arguments. */
  readonly ignoresArity?: boolean;
  /** Every lambda counts as a value that was taken. For a solver with a single set. */
  readonly takesEveryLambda?: boolean;
  /** Is told of each step that values take. Every variable then has a set of its own. */
  readonly trace?: (from: TokenSet, to: TokenSet) => void;
}
