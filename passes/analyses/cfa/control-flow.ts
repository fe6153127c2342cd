/**
 * The answer of a control-flow analysis, whichever solver gave it. Until the `cfa` pass has run, the
 * answer knows only the callees that are bound lexically.
 */
import {
  calleesOf,
  defineAnalysis,
  Type,
  typeOfValue,
  type Block,
  type Call,
  type Exit,
  type Field,
  type Global,
  type Lambda,
  type Operand,
  type Program,
  type Shape,
  type Variable,
} from '../../../compiler/pass-api.js';
import type { Estimate } from './estimate.js';

/** The values that may arrive somewhere. If none does, the place is never reached. */
export interface FlowSet {
  readonly type: Type;
  readonly lambdas: readonly Lambda[];
  /** A captured continuation may arrive too. */
  readonly continuations: boolean;
  /** A procedure that the analysis cannot see may arrive too. */
  readonly unknown: boolean;
  /** The shape of all the records and multiple values among them, if they have just one. */
  readonly shape?: Shape | undefined;
  /** The shapes of those. Absent if that is not known. */
  readonly shapes?: readonly (Shape | undefined)[] | undefined;
  /** A number for each allocation site that its objects may be from. Absent if that is not known. */
  readonly sites?: readonly number[] | undefined;
}

export interface Site {
  readonly type: Type;
  /** Its objects come from one operation, and no code that the analysis cannot see gets them. */
  readonly isSeenWhole: boolean;
}

export const anything: FlowSet = {
  type: Type.unknown,
  lambdas: [],
  continuations: true,
  unknown: true,
};

export interface ControlFlow {
  /** The analysis that really answered, which after a fallback is not the one asked for. */
  readonly name: string;
  valuesOf(place: Operand | Global): FlowSet;
  /** The same as `valuesOf(operand).type`, but cheaper. */
  typeOf(operand: Operand): Type;
  /** What the objects in this variable may hold in this field. */
  contentOf(variable: Variable, field: Field): FlowSet;
  /** `Type.none` if it never returns. */
  resultTypeOf(lambda: Lambda): Type;
  /** Whether something other than a call in the program may call it. */
  escapes(lambda: Lambda): boolean;
  mayBeCalled(lambda: Lambda): boolean;
  mayRun(lambda: Lambda, block: Block): boolean;
  /** What is known of one of a set's `sites`. */
  site?(site: number): Site;
  /** The whole answer that this sums up, if it came from solving the shared constraints. */
  estimate?(): Estimate;
}

/** The lambdas to which an exit may pass control. Other procedures may arrive too. */
export function lambdasCalledBy(flow: ControlFlow, exit: Exit): Lambda[] {
  if (exit.kind === 'call') return flow.valuesOf(exit.callee).lambdas.slice();
  return calleesOf(exit).flatMap((callee) => flow.valuesOf(callee).lambdas);
}

/** The only lambda that can be called here. A value that is no procedure may still arrive. */
export function onlyCallee(flow: ControlFlow, call: Call): Lambda | undefined {
  const { lambdas, continuations, unknown } = flow.valuesOf(call.callee);
  return lambdas.length === 1 && !continuations && !unknown ? lambdas[0] : undefined;
}

/** The lambda that each variable of a `closures` term is bound to. */
export function closureBindings(lambdas: readonly Lambda[]): Map<Operand | Global, Lambda> {
  const bindings = new Map<Operand | Global, Lambda>();
  for (const lambda of lambdas) {
    for (const { statements } of lambda.blocks.values()) {
      for (const statement of statements) {
        if (statement.kind !== 'closures') continue;
        for (const closure of statement.closures) bindings.set(closure.variable, closure.lambda);
      }
    }
  }
  return bindings;
}

function certainly(type: Type, ...lambdas: Lambda[]): FlowSet {
  return { type, lambdas, continuations: false, unknown: false };
}

/** What needs no analysis: the value of a constant or of a static procedure. */
export function valuesByForm(place: Operand | Global): FlowSet {
  if (!('kind' in place) || place.kind === 'variable') return anything;
  return place.kind === 'constant'
    ? certainly(typeOfValue(place.value))
    : certainly(Type.procedure, place.lambda);
}

export function lexicalFlow(program: Program): ControlFlow {
  const bindings = closureBindings(program.lambdas);
  const valuesOf = (place: Operand | Global): FlowSet => {
    const lambda = bindings.get(place);
    return lambda === undefined ? valuesByForm(place) : certainly(Type.procedure, lambda);
  };
  return {
    name: 'lexical',
    valuesOf,
    typeOf: (operand) => valuesOf(operand).type,
    contentOf: () => anything,
    resultTypeOf: () => Type.any,
    escapes: () => true,
    mayBeCalled: () => true,
    mayRun: () => true,
  };
}

export const controlFlow = defineAnalysis({ name: 'control-flow', compute: lexicalFlow });
