/**
 * The abstract values. A set holds types, as a mask, and tokens, by number. A token stands for the
 * values from one place in the program, and its type always travels with it.
 */
import {
  Type,
  type Field,
  type Lambda,
  type Shape,
  type Value,
} from '../../../compiler/pass-api.js';
import type { Frame } from './frames.js';
import type { TokenSet } from './solver.js';

export interface ClosureToken {
  readonly kind: 'closure';
  readonly lambda: Lambda;
  /** Where its free variables are bound, if contexts are told apart. */
  readonly home: Frame | undefined;
}

/** The objects from one allocation site. */
export interface ObjectToken {
  readonly kind: 'object';
  readonly type: Type;
  readonly shape: Shape | undefined;
  readonly fields: ReadonlyMap<Field, TokenSet>;
}

export type Token =
  | ClosureToken
  | ObjectToken
  | { readonly kind: 'constant'; readonly value: Value }
  /** Calling it makes the call that captured it return. */
  | { readonly kind: 'continuation'; readonly result: TokenSet }
  /** Any procedure or object from code that the analysis cannot see. */
  | { readonly kind: 'unknown' };

/** The numbers below this are those of the constants. */
export const mostConstants = 64;

/** Constants of these types can be tokens. */
export const enumerable: Type = Type.fixnum | Type.symbol | Type.char;

/** For each enumerable type, a bit above all types says that any of its values may be there. */
const anyFixnum = Type.unknown + 1;
const anySymbol = 2 * anyFixnum;
const anyChar = 4 * anyFixnum;

export const allTypeBits: Type = 2 * anyChar - 1;

/** The mask for all the values of a type, and not just the constants that come with it. */
export function wholly(type: Type): Type {
  return (
    type |
    (type & Type.fixnum ? anyFixnum : 0) |
    (type & Type.symbol ? anySymbol : 0) |
    (type & Type.char ? anyChar : 0)
  );
}

/** The types in a mask that have values besides the constants that come with it. */
export function openTypes(mask: Type): Type {
  return (
    (mask & Type.unknown & ~enumerable) |
    (mask & anyFixnum ? Type.fixnum : 0) |
    (mask & anySymbol ? Type.symbol : 0) |
    (mask & anyChar ? Type.char : 0)
  );
}
