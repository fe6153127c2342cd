/** Types as bit sets: `a | b` is the union of two types and `a & b` their intersection. */
import { ErrorObject } from '../../runtime/errors.js';
import { SchemeString } from '../../runtime/text/string.js';
import {
  Char,
  Complex,
  endOfFile,
  Flonum,
  Pair,
  Ratio,
  SchemeSymbol,
  unspecified,
  type Value,
} from '../../runtime/values.js';

export type Type = number;

/** No value has two of these. */
export const basicTypes = {
  fixnum: 1 << 0,
  bignum: 1 << 1,
  ratio: 1 << 2,
  flonum: 1 << 3,
  complex: 1 << 4,
  false: 1 << 5,
  true: 1 << 6,
  null: 1 << 7,
  pair: 1 << 8,
  symbol: 1 << 9,
  char: 1 << 10,
  string: 1 << 11,
  vector: 1 << 12,
  bytevector: 1 << 13,
  procedure: 1 << 14,
  record: 1 << 15,
  eof: 1 << 16,
  unspecified: 1 << 17,
  port: 1 << 18,
  errorObject: 1 << 19,
  values: 1 << 20,
  box: 1 << 21,
  other: 1 << 22,
  /** What a variable holds before its definition has run. */
  uninitialized: 1 << 23,
} as const;

const { fixnum, bignum, ratio, flonum, complex, uninitialized } = basicTypes;

export const Type = {
  ...basicTypes,
  none: 0,
  exactInteger: fixnum | bignum,
  real: fixnum | bignum | ratio | flonum,
  number: fixnum | bignum | ratio | flonum | complex,
  boolean: basicTypes.false | basicTypes.true,
  list: basicTypes.null | basicTypes.pair,
  /** Any Scheme value. */
  any: uninitialized - 1,
  unknown: 2 * uninitialized - 1,
} as const;

/** The integers from `low` to `high`, both included. */
export interface Range {
  readonly low: number;
  readonly high: number;
}

/** Which remainders by 2 an exact integer may have, as a bit set. */
export type Parity = number;
export const Parity = { even: 1, odd: 2, any: 3 } as const;

export const fixnumRange: Range = { low: -Number.MAX_SAFE_INTEGER, high: Number.MAX_SAFE_INTEGER };

/** The types whose values `eqv?` and `eq?` agree on. */
export const identityTypes: Type = Type.any & ~(Type.flonum | Type.ratio | Type.complex);

export function isSubtype(type: Type, of: Type): boolean {
  return (type & ~of) === 0;
}

/** The type of a constant. */
export function typeOfValue(value: Value | undefined): Type {
  if (typeof value === 'number') return Type.fixnum;
  if (typeof value === 'boolean') return value ? Type.true : Type.false;
  if (typeof value === 'bigint') return Type.bignum;
  if (value === undefined) return Type.uninitialized;
  if (value === null) return Type.null;
  if (value === unspecified) return Type.unspecified;
  if (value === endOfFile) return Type.eof;
  if (value instanceof SchemeSymbol) return Type.symbol;
  if (value instanceof Pair) return Type.pair;
  if (value instanceof Char) return Type.char;
  if (value instanceof SchemeString) return Type.string;
  if (value instanceof Flonum) return Type.flonum;
  if (value instanceof Ratio) return Type.ratio;
  if (value instanceof Complex) return Type.complex;
  if (value instanceof Uint8Array) return Type.bytevector;
  if (value instanceof ErrorObject) return Type.errorObject;
  return Array.isArray(value) ? Type.vector : Type.other;
}
