/**
 * All that a pass may use, be it built in or a plug-in. Each name here is a promise to plug-ins:
 * tests/release holds the list, and a name never leaves it.
 */
import { splitWords as splitShellWords } from './shell-words.js';
import { remember as rememberIn } from './remember.js';
import { mostArguments as mostJavaScriptArguments } from '../runtime/arguments.js';

// Defining passes, analyses, reports and inspections
export { defineAnalysis, definePass } from './pipeline/pass.js';
export type {
  Analysis,
  AnalysisContext,
  Located,
  OptionValue,
  Pass,
  PassContext,
  PassOptions,
} from './pipeline/pass.js';
export type { Inspection, Warning } from './pipeline/inspection.js';
export type { Report, ReportContext } from './pipeline/report.js';
export type { Pipeline, Step } from './pipeline/schedule.js';
export type { Settings } from './options.js';

// Programs, lambdas and blocks
export { lambdasWithin, Program, sizeWithin, sweepBlocks } from './ir/program.js';
export { fits, Lambda, type Arity, type Block, type Label } from './ir/graph.js';
export { blockNames } from './ir/print.js';

// Operands, statements and exits
export type { Constant, Global, Known, Operand, StaticProcedure, Variable } from './ir/graph.js';
export type {
  Check,
  Closure,
  Closures,
  Copy,
  Load,
  Operation,
  Statement,
  Store,
} from './ir/graph.js';
export type {
  Branch,
  Call,
  CallMode,
  Dispatch,
  Exit,
  Jump,
  Return,
  Unreachable,
} from './ir/graph.js';
export type { PrimitiveUse, Term } from './ir/graph.js';

// Building and changing terms
export { constant, copy, deliver, jump, staticProcedure, unreachable } from './ir/terms.js';
export { replaceOperands, replaceSuccessors, returnTo } from './ir/terms.js';
export { declare, declared } from './ir/declarations.js';
export { Cloner } from './ir/cloning.js';
export { repairSsa, type Definitions } from './ir/ssa-repair.js';

// Questions about a term
export { calleesOf, operandsOf, resultsOf, sameOperand, successorsOf } from './ir/terms.js';
export { canFail, isRemovable, meaningOf } from './ir/terms.js';
export { longestBoundedChain } from './default-limits.js';
export { knownOfConstant, knownOperands, nothingKnown } from './ir/terms.js';

// Graphs and scope
export {
  dominates,
  FlowGraph,
  isLoopHeader,
  isWithin,
  type Loop,
  type Vertex,
} from './ir/flow-graph.js';
export { stronglyConnectedComponents } from './ir/components.js';
export {
  findCapturedVariables,
  findFreeVariables,
  type FreeVariables,
} from './ir/free-variables.js';
export { findSiteReaders } from './ir/site-readers.js';
export { findLiveVariables } from './ir/liveness.js';

// Data flow
export { edgesOf, solve, type Edge, type Problem, type Solution } from './dataflow/solver.js';
export { factsByString, solveWithEdgeStrings } from './dataflow/edge-strings.js';
export type {
  EdgeMode,
  EdgeRelevance,
  EdgeString,
  EdgeStringOptions,
  PathGroup,
  PathSolution,
  PerString,
} from './dataflow/edge-strings.js';

// Primitives
export { mayFail, operandType, primitiveNamed } from './primitives/table.js';
export type {
  Access,
  Effect,
  Primitive,
  Relation,
  Shape,
  TestMeaning,
} from './primitives/primitive.js';
export type { Field, Flow, FlowRule } from './primitives/flow.js';
export { observeFlow, type HeapUse } from './primitives/observe.js';
export { doubleOperationFor, type OperandForm } from './primitives/entries/doubles.js';
export { capturedVariable, mostCaptured, taggedClosure } from './primitives/tagged-closures.js';
export { codedTypes } from './primitives/entries/dispatch.js';
export { StaticRecordType } from './primitives/records.js';
export { onWideProduct } from './primitives/entries/wide-products.js';
export { accessInParts } from './primitives/entries/packing.js';

// Types and constants
export {
  basicTypes,
  fixnumRange,
  identityTypes,
  isSubtype,
  Parity,
  Type,
  typeOfValue,
  type Range,
} from './primitives/types.js';
export { Char, endOfFile, Flonum, Pair, unspecified, type Value } from '../runtime/values.js';
export { writeToString } from '../runtime/write.js';

// Source text and messages
export { readSource } from './reader/index.js';
export { headSpelling, spelling, type Syntax } from './syntax/syntax.js';
export { CompileError, UsageError, type Diagnostic, type Note } from './source/diagnostic.js';
export { formatPosition, type Position, type SourceFile } from './source/position.js';

// Exported by accident, and kept for the plug-ins that came to use them

/** @deprecated It has nothing to do with passes: split a command's words yourself. */
export const splitWords = splitShellWords;
/** @deprecated For plug-ins, which should fill their own maps. */
export const remember = rememberIn;
/** @deprecated How long argument lists are passed is a detail of the emitted code. */
export const mostArguments = mostJavaScriptArguments;
