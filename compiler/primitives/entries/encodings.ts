/** What R6RS's libraries of Unicode and of bytevectors leave to JavaScript. They check the operands. */
import { acting, pure, reading } from '../entry.js';
import type { Primitive } from '../primitive.js';
import { Type } from '../types.js';

const { any, bytevector, char, fixnum, flonum, string, symbol, unspecified } = Type;
const floatPlace = [bytevector, fixnum, fixnum, any];

export const encodingPrimitives: readonly Primitive[] = [
  pure('%general-category', [char], symbol, 'symbolOf(generalCategory($0.code))'),
  pure('%char-titlecase', [char], char, 'charOf(titlecaseCode($0.code))'),
  reading('%string-titlecase', [string], string, 'stringOf(titlecaseText($0.toString()))'),
  reading('%normalize', [string, symbol], string, 'stringOf($0.toString().normalize($1.name))'),
  reading(
    '%decode-all',
    [bytevector, fixnum, symbol],
    string,
    'stringOf(decodeAll($0, $1, $2.name))',
  ),
  reading('%encode-all', [string, symbol], bytevector, 'encodeAll($0.toString(), $1.name)'),
  acting(
    '%bytevector-fill!',
    [bytevector, fixnum],
    unspecified,
    '$0.length > 0 && $0.fill($1), unspecified',
  ),
  reading('%float-ref', floatPlace, flonum, 'new Flonum(floatAt($0, $1, $2, $3))'),
  acting(
    '%float-set!',
    [...floatPlace, flonum],
    unspecified,
    'putFloat($0, $1, $2, $3, $4.value), unspecified',
  ),
];
