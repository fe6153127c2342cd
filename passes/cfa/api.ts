/** All that a plug-in needs to ask control-flow analysis, or to supply a solver of its own. */
export type { Abstraction } from './abstraction.js';
export * from './control-flow.js';
export { CubicSolver } from './cubic-solver.js';
export type * from './estimate.js';
export { analyserFor } from './kinds.js';
export type { Analyser, Method } from './method.js';
export { Flag, isConstant, OverBudget, Solver, type TokenSet } from './solver.js';
export type { Token } from './tokens.js';
