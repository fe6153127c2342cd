/** The last step of an expression, whose form depends on the continuation that it is given. */
import type { CallMode, Label, Operand } from '../ir/graph.js';
import { constant, deliver } from '../ir/terms.js';
import type { Primitive } from '../primitives/primitive.js';
import type { Position } from '../source/position.js';
import type { Builder } from './builder.js';

/** True if the predicate holds of every list of operands. */
export interface Tests {
  readonly primitive: Primitive;
  readonly tests: readonly Operand[][];
}

export type Computation =
  | { readonly kind: 'value'; readonly value: Operand }
  | ({ readonly kind: 'tests' } & Tests)
  | {
      readonly kind: 'call';
      readonly callee: Operand;
      readonly args: Operand[];
      readonly mode: CallMode;
      readonly exits?: true;
    };

/** Its result, if that can be had without leaving the current block. */
export function asValue(
  builder: Builder,
  computation: Computation,
  at: Position | undefined,
): Operand | undefined {
  if (computation.kind === 'value') return computation.value;
  if (computation.kind === 'call' || computation.tests.length > 1) return undefined;
  return builder.operate(computation.primitive, computation.tests[0], at);
}

/** Passes its result to `next`, or returns it. */
export function finish(
  builder: Builder,
  computation: Computation,
  next: Label | undefined,
  at: Position | undefined,
): void {
  const value = asValue(builder, computation, at);
  if (value !== undefined) {
    builder.end(deliver(next, value, at));
  } else if (computation.kind === 'call') {
    const { callee, args, mode, exits } = computation;
    builder.end({ kind: 'call', callee, args, mode, next, at, exits });
  } else if (computation.kind === 'tests') {
    const [yes, no] = [true, false].map((answer) => {
      const block = builder.newBlock();
      block.exit = deliver(next, constant(answer), at);
      return block.label;
    });
    branchOnTests(builder, computation, yes, no, at);
  }
}

export function branchOnTests(
  builder: Builder,
  { primitive, tests }: Tests,
  yes: Label,
  alternative: Label,
  at: Position | undefined,
): void {
  tests.forEach((args, i) => {
    const more = i < tests.length - 1 ? builder.newBlock() : undefined;
    const consequent = more?.label ?? yes;
    builder.end({ kind: 'branch', primitive, args, consequent, alternative, at });
    if (more !== undefined) builder.block = more;
  });
}
