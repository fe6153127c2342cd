/**
 * What the compiler knows of a primitive. Lowering, the passes and code generation all read these
 * entries; none keeps a list of names of its own.
 */
import type { RecordType, Value } from '../../runtime/values.js';
import type { Field, FlowRule } from './flow.js';
import type { Parity, Range, Type } from './types.js';

/**
 * - `none`: the result depends only on the operands' identity and immutable parts.
 * - `reads`: it also depends on mutable state, or is a fresh mutable object.
 * - `acts`: the call changes something, so it stays even if its result is unused.
 */
export type Effect = 'none' | 'reads' | 'acts';

export interface Primitive {
  /** Names that open with `%` are for the standard libraries and the compiler alone. */
  readonly name: string;
  /** What users call it, if it is the second meaning of a name. */
  readonly title?: string;
  /**
   * Lowering checks each operand against its type, so the JavaScript may rely on it. A type here is
   * `Type.any` or one that a predicate in the table tests for exactly.
   */
  readonly parameters: readonly Type[];
  /** How many of the last parameters are optional; the JavaScript sees `undefined` for them. */
  readonly optional?: number;
  /** The type of further operands. The JavaScript gets them as `$rest` and checks them itself. */
  readonly rest?: Type;
  /** The JavaScript checks every operand, as generic arithmetic does on its slow path. */
  readonly checksItself?: boolean;
  /** `Type.none` if it never returns. */
  readonly result: Type;
  /** A sharper result for these operand types. It must be monotone. */
  readonly resultFor?: (operands: readonly Type[]) => Type;
  readonly effect: Effect;
  /** It may throw even when all its operands have their types. */
  readonly fails?: boolean;
  /** Needed if it stores a value, or if its result can hold values or be a procedure. */
  readonly flow?: FlowRule;
  /** Computes the result from constants of the right types, quickly. Throwing declines. */
  readonly fold?: (...operands: never[]) => Value | undefined;
  /**
   * A JavaScript expression over the runtime's exported names. `$0`, `$1`, … are the operands, which
   * may be repeated; `$rest` is a fresh array; `$t` is a scratch variable; `$fuel` is the
   * stack budget. The call site is stored
   * first if the primitive can throw, unless the text does that itself with `callSite = $site`.
   */
  readonly js: string;
  /** Faster JavaScript for this many operands, of these types and, if fixnums, in these ranges. */
  readonly inline?: (operands: readonly Type[], ranges: readonly Range[]) => string | undefined;
  /** Faster JavaScript for a predicate that is expected to answer true. */
  readonly asCheck?: string;
  /** The same test, in a form that is faster at a site that sees at most four shapes of object. */
  readonly amongFew?: Primitive;
  /** The same test, in a form that is faster at a site that sees more. */
  readonly amongMany?: Primitive;
  /** Bounds on the exact result when the operands are fixnums in these ranges. */
  readonly rangeFor?: (operands: readonly Range[]) => Range;
  /** Whether the result is odd, given two exact integers that are or are not, if that tells. */
  readonly isOddFor?: (isFirstOdd: boolean, isSecondOdd: boolean) => boolean | undefined;
  /** A simpler primitive that does the same with the first operands, given those that are constants. */
  readonly specialize?: (constants: readonly (Value | undefined)[]) => Primitive | undefined;
  /**
   * Lowering splits a call with more than two operands into calls with two: `fold` nests them to
   * the left, and `chain` requires each neighbouring pair to pass.
   */
  readonly split?: 'fold' | 'chain';
  /** Operand `index` must be a valid index into operand 0, whose length this primitive gives. */
  readonly bounds?: { readonly index: number; readonly length: string };
  /** It makes an object for which the primitive of this name gives operand 0, its length. */
  readonly sizedBy?: string;
  /** Names the primitive that lowering puts in its place if the program meets JavaScript. */
  readonly whenShared?: string;
  /** Names the primitive that lowering puts in its place if the program has R6RS's conditions. */
  readonly withConditions?: string;
  /** A program that uses it has them. */
  readonly makesConditions?: boolean;
  /** What a predicate's answer says about its operands. */
  readonly test?: TestMeaning;
  /** Set if it does nothing but reach one field of operand 0, or build one object. */
  readonly access?: Access;
  /** Set if it takes numbers in two parts: which operands are an `other`. The rest are defined. */
  readonly others?: readonly number[];
  /** Its result is the `other` of a number in two parts, and so `undefined` for a flonum. */
  readonly givesOther?: boolean;
  /** Its slow path leaves a double in `spareDouble`, over the one that was there. */
  readonly leavesDouble?: boolean;
  /**
   * The primitive that must have left its double, on the same operands, earlier in the block. None
   * need have if this gives `undefined`, when operands of these types never take the slow path.
   */
  readonly takesDoubleOf?: (operands: readonly Type[]) => Primitive | undefined;
  /** The record type whose class is `$class` in the JavaScript. */
  readonly recordType?: RecordType;
}

export type TestMeaning =
  /** True just for values of this type. `expected` names them in a message, as in "a pair". */
  | { readonly kind: 'type'; readonly type: Type; readonly expected: string }
  /** True just for the objects of this type that were built with this shape. */
  | {
      readonly kind: 'shape';
      readonly type: Type;
      readonly shape: Shape;
      readonly expected: string;
    }
  /** True just if operand 0 is at least zero and below operand 1. */
  | { readonly kind: 'index' }
  /** Compares two operands. For values of the type `identityFor` it is the same as `eq?`. */
  | { readonly kind: 'equivalence'; readonly identityFor: Type }
  /** Of the exact integers, true just for those of this parity. */
  | { readonly kind: 'parity'; readonly parity: Parity }
  /** Compares two numbers. A primitive that takes only one compares it with zero. */
  | { readonly kind: 'order'; readonly relation: Relation };

/** Tells apart objects of one basic type: it names a record type, or a count of values. */
export type Shape = string;

export type Relation = '<' | '<=' | '=' | '>=' | '>';

export type Access =
  | { readonly kind: 'load'; readonly field: Field }
  /** Stores operand 1. */
  | { readonly kind: 'store'; readonly field: Field }
  /** Operand i becomes field i. */
  | { readonly kind: 'build'; readonly fields: readonly Field[]; readonly shape?: Shape };
