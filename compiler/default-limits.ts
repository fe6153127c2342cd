/** How much stack a running program may use, unless it was compiled to use more or less. */
import type { Limits } from '../runtime/control.js';

export const defaultLimits: Limits = {
  // Node's stack holds about twice this, which leaves room for error in frame sizes.
  stackBudget: 60_000,
  maxDepth: 25_000_000,
};
