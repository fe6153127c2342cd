/** How much stack a running program may use, unless it was compiled to use more or less. */
import type { Limits } from '../runtime/control.js';

export const defaultLimits: Limits = {
  // About half of Node's stack. A program that finds a smaller one uses less.
  stackBudget: 60_000,
  maxDepth: 25_000_000,
};

/** A bounded call is not charged for its frames, so it may nest only this many. */
export const longestBoundedChain = 20;
