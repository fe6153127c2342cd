/** The small integers on which the `dispatch` pass switches, and what it declares for them. */
import { acting, pure, reading } from '../entry.js';
import type { Primitive } from '../primitive.js';
import { Type } from '../types.js';

/** The types that `typeCode` tells apart, in the order of its codes. It gives -1 for the others. */
export const codedTypes: readonly Type[] = [
  Type.fixnum,
  Type.pair,
  Type.boolean,
  Type.bignum,
  Type.null,
  Type.vector,
  Type.symbol,
  Type.string,
  Type.char,
  Type.flonum,
  Type.bytevector,
  Type.ratio,
  Type.complex,
];

export const dispatchPrimitives: readonly Primitive[] = [
  pure('%type-code', [Type.unknown], Type.fixnum, 'typeCode($0)'),
  reading('%symbol-code', [Type.symbol], Type.fixnum, '$0.ordinal'),
  acting('%number-symbols!', [], Type.unspecified, 'numberSymbols($rest), unspecified', {
    rest: Type.any,
  }),
  // Its operands are record types, to which code generation gives one class and kinds 0, 1, ….
  acting('%share-class!', [], Type.unspecified, 'unspecified', { rest: Type.any }),
];
