/**
 * The intermediate representation. A lambda is a flat map from labels to blocks. Read one way, a
 * block is a second-class continuation with parameters and one term: a run of bindings that ends by
 * naming the labels it continues to. Read the other way, this is SSA with block parameters.
 *
 * Every variable is bound once. A lambda uses the variables of the lambdas around it directly;
 * closures are laid out only by code generation.
 */
import type { Value } from '../../runtime/values.js';
import type { Primitive } from '../primitives/primitive.js';
import type { Range, Type } from '../primitives/types.js';
import type { Position } from '../source/position.js';

/** Unique in the program. */
export type Label = number & { readonly brand: 'label' };

export interface Variable {
  readonly kind: 'variable';
  /** Unique in the program, and dense enough to index an array. */
  readonly id: number;
  /** Empty for a temporary. */
  name: string;
  /** Where the source binds it, if it does. */
  readonly at: Position | undefined;
}

export interface Constant {
  readonly kind: 'constant';
  /** `undefined` is the content of a variable whose definition has not run. */
  readonly value: Value | undefined;
}

/** The one closure of a lambda that has no free variables. */
export interface StaticProcedure {
  readonly kind: 'procedure';
  readonly lambda: Lambda;
}

export type Operand = Variable | Constant | StaticProcedure;

/** A top-level variable: a location of the whole program, never a free variable. */
export interface Global {
  readonly id: number;
  readonly name: string;
  readonly at: Position | undefined;
}

interface TermBase {
  args: Operand[];
  /** `undefined` in the standard libraries, whose faults are reported at the user's call. */
  at: Position | undefined;
}

/** What analysis has proved of an operand. The range bounds it if it is an exact integer. */
export interface Known extends Range {
  readonly type: Type;
}

/** A term that applies a primitive to its `args`. */
export interface PrimitiveUse extends TermBase {
  primitive: Primitive;
  known?: readonly Known[];
}

export interface Operation extends PrimitiveUse {
  readonly kind: 'operation';
  result: Variable;
  /** The last operand is a proper list of the primitive's rest operands. */
  spread?: boolean;
}

/** Raises an error about `args[0]` unless the primitive answers true. */
export interface Check extends PrimitiveUse {
  readonly kind: 'check';
  readonly message: string;
  /** It was proved to pass, and stays only so that `--check-facts` can test the proof. */
  proved?: boolean;
}

export interface Copy extends TermBase {
  readonly kind: 'copy';
  result: Variable;
}

export interface Closure {
  readonly variable: Variable;
  readonly lambda: Lambda;
}

/** Makes closures that may refer to one another. No other term makes closures of these lambdas. */
export interface Closures extends TermBase {
  readonly kind: 'closures';
  closures: Closure[];
}

export interface Load extends TermBase {
  readonly kind: 'load';
  result: Variable;
  readonly global: Global;
  /** The definition may not have run yet. */
  early: boolean;
}

export interface Store extends TermBase {
  readonly kind: 'store';
  readonly global: Global;
}

export type Statement = Operation | Check | Copy | Closures | Load | Store;

export interface Jump extends TermBase {
  readonly kind: 'jump';
  target: Label;
}

/** Both targets take no parameters. */
export interface Branch extends PrimitiveUse {
  readonly kind: 'branch';
  consequent: Label;
  alternative: Label;
}

/**
 * - `plain` passes `args`.
 * - `spread` passes all but the last, and then the items of that list.
 * - `capture` has no `args`, and passes the call's own continuation as a procedure.
 */
export type CallMode = 'plain' | 'spread' | 'capture';

export interface Call extends TermBase {
  readonly kind: 'call';
  callee: Operand;
  mode: CallMode;
  /** The block that takes the result as its one parameter; `undefined` in a tail call. */
  next: Label | undefined;
  /** The callee is proved to be a procedure that takes these arguments. */
  direct?: boolean;
  /** The callee is proved never to unwind the stack. */
  bounded?: boolean;
  /** The continuation that it captures is called only to leave this call, while that is pending. */
  exits?: boolean;
}

export interface Return extends TermBase {
  readonly kind: 'return';
}

export interface Arity {
  readonly required: number;
  readonly rest: boolean;
}

/**
 * The whole body of a `case-lambda`: passes its own arguments to the first of `args` whose arity
 * fits. Its lambda has no parameters, yet takes what the clauses take.
 */
export interface Dispatch extends TermBase {
  readonly kind: 'dispatch';
  readonly arities: readonly Arity[];
}

/** Control never gets here. */
export interface Unreachable extends TermBase {
  readonly kind: 'unreachable';
}

export type Exit = Jump | Branch | Call | Return | Dispatch | Unreachable;
export type Term = Statement | Exit;

export interface Block {
  readonly label: Label;
  parameters: Variable[];
  statements: Statement[];
  exit: Exit;
  /** The source expression that starts here, if this is an arm of a conditional. */
  at?: Position | undefined;
}

export class Lambda {
  readonly blocks = new Map<Label, Block>();
  /** No edge leads to the entry block. Its parameters are the lambda's. */
  entry = -1 as Label;
  /** The last parameter takes the remaining arguments as a list. */
  rest = false;
  /** Cleared once every call that reaches it is proved to pass the right number of arguments. */
  checksArity = true;
  /** The id of the lambda that this one is a copy of, or else its own. */
  origin: number;

  constructor(
    readonly id: number,
    readonly name: string,
    readonly at: Position | undefined,
  ) {
    this.origin = id;
  }

  block(label: Label): Block {
    const block = this.blocks.get(label);
    if (block === undefined) throw new Error(`${this.name} has no block ${label}`);
    return block;
  }

  get parameters(): Variable[] {
    return this.block(this.entry).parameters;
  }

  get dispatch(): Dispatch | undefined {
    const { exit } = this.block(this.entry);
    return exit.kind === 'dispatch' ? exit : undefined;
  }

  get arities(): readonly Arity[] {
    const required = this.parameters.length - (this.rest ? 1 : 0);
    return this.dispatch?.arities ?? [{ required, rest: this.rest }];
  }

  accepts(count: number): boolean {
    const { parameters, exit } = this.block(this.entry);
    if (exit.kind === 'dispatch') return exit.arities.some((arity) => fits(arity, count));
    return this.rest ? count >= parameters.length - 1 : count === parameters.length;
  }

  /** The clause to which a `case-lambda` passes so many arguments, if it is one and takes them. */
  clauseFor(count: number): Operand | undefined {
    const { dispatch } = this;
    return dispatch?.args[dispatch.arities.findIndex((arity) => fits(arity, count))];
  }

  /** The number of terms, not counting those of the lambdas within. */
  get size(): number {
    let size = 0;
    for (const block of this.blocks.values()) size += block.statements.length + 1;
    return size;
  }

  terms(): Term[] {
    const terms: Term[] = [];
    for (const { statements, exit } of this.blocks.values()) {
      for (let i = 0; i < statements.length; i++) terms.push(statements[i]);
      terms.push(exit);
    }
    return terms;
  }

  calls(): Call[] {
    const calls: Call[] = [];
    for (const { exit } of this.blocks.values()) if (exit.kind === 'call') calls.push(exit);
    return calls;
  }
}

export function fits({ required, rest }: Arity, count: number): boolean {
  return rest ? count >= required : count === required;
}
