/**
 * `equal?`, the equalities of symbols and of booleans, and the hash functions that go with them.
 */
import { acting, pure, reading, resultIn } from '../entry.js';
import type { Primitive } from '../primitive.js';
import { identityTypes, isSubtype, Type } from '../types.js';

const { any, boolean, fixnum, string, symbol } = Type;
const withoutParts = identityTypes & ~(Type.pair | Type.vector | string | Type.bytevector);
const hash = resultIn(0, 2 ** 30 - 1);

function sameness(name: string, type: Type, js: string): Primitive {
  return pure(name, [type, type], boolean, `${js}([$0, $1, ...$rest])`, {
    rest: type,
    split: 'chain',
    test: { kind: 'equivalence', identityFor: type },
    inline: (types) => (types.length === 2 ? '$0 === $1' : undefined),
  });
}

export const equalityPrimitives: readonly Primitive[] = [
  reading('equal?', [any, any], boolean, '$0 === $1 || isEqual($0, $1)', {
    test: { kind: 'equivalence', identityFor: withoutParts },
    inline: (types) =>
      types.some((type) => isSubtype(type, withoutParts)) ? '$0 === $1' : undefined,
  }),
  sameness('symbol=?', symbol, 'areSameSymbols'),
  sameness('boolean=?', boolean, 'areSameBooleans'),
  // Objects are numbered as they are first hashed, so dropping a call would change later answers.
  acting('%eqv-hash', [any], fixnum, 'eqvHash($0)', hash),
  acting('%equal-hash', [any], fixnum, 'equalHash($0)', hash),
  reading('%string-hash', [string], fixnum, 'stringHash($0)', hash),
];
