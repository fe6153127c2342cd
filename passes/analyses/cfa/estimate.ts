/**
 * An analysis's whole answer, context by context and field by field, in the form in which flow logic
 * judges it. `ControlFlow` is its summary for the optimizer.
 */
import type {
  Block,
  Call,
  Field,
  Global,
  Lambda,
  Type,
  Variable,
} from '../../../compiler/pass-api.js';
import type { ClosureToken, Token } from './tokens.js';

export interface Values {
  readonly type: Type;
  /** Of the other types in `type`, it holds only the constants among the tokens. */
  readonly open: Type;
  readonly tokens: ReadonlySet<Token>;
}

/** A lambda's body in one context. */
export interface Activation {
  readonly lambda: Lambda;
  readonly result: Values;
  runs(block: Block): boolean;
  variable(variable: Variable): Values;
}

/** A call in some activation, or else one from outside the program. */
export type Caller = { readonly activation: Activation; readonly call: Call } | undefined;

export interface Estimate {
  /** If not, it says nothing of types and constants. */
  readonly hasData: boolean;
  /** The first is that of `main`. */
  readonly activations: readonly Activation[];
  /** What code outside the program may hold, if there is any such code. */
  readonly escaped: Values | undefined;
  /** What error objects may hold, if the program ever looks. */
  readonly faults: Values | undefined;
  global(global: Global): Values;
  /** `undefined` if the token has no such field. */
  field(token: Token, field: Field): Values | undefined;
  /** What the call that captured a continuation returns. */
  resumed(continuation: Token & { kind: 'continuation' }): Values;
  staticClosure(lambda: Lambda): ClosureToken | undefined;
  entered(closure: ClosureToken, caller: Caller): Activation | undefined;
  escapes(lambda: Lambda): boolean;
}
