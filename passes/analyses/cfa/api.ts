/** All that a plug-in needs to ask control-flow analysis, or to supply a solver of its own. */

// Asking it
export {
  closureBindings,
  controlFlow,
  lambdasCalledBy,
  onlyCallee,
  type ControlFlow,
  type FlowSet,
} from './control-flow.js';
export type { Activation, Caller, Estimate, Values } from './estimate.js';

// Sound answers to fall back on
export { anything, lexicalFlow, valuesByForm } from './control-flow.js';

// Solving its constraints
export type { Abstraction } from './abstraction.js';
export { CubicSolver } from './cubic-solver.js';
export { analyserFor } from './kinds.js';
export type { Analyser, Method } from './method.js';
export { Flag, isConstant, OverBudget, Solver, type TokenSet } from './solver.js';
export type { Token } from './tokens.js';
