/** Bytevectors. */
import { acting, fails, pure, ranged, reading, resultIn } from '../entry.js';
import type { Primitive } from '../primitive.js';
import { Type } from '../types.js';

const { any, bytevector, fixnum, string, unspecified } = Type;
const bounds = { index: 1, length: 'bytevector-length' };
const storedByte =
  '($2 & 255) === $2 ? $2 : (callSite = $site, checkByte("bytevector-u8-set!", $2))';

export const bytevectorPrimitives: readonly Primitive[] = [
  reading('make-bytevector', [fixnum, any], bytevector, 'makeBytevector($0, $1)', {
    sizedBy: 'bytevector-length',
    ...fails,
    optional: 1,
  }),
  reading('bytevector', [], bytevector, 'bytevectorOf($rest)', { ...fails, rest: fixnum }),
  pure('bytevector-length', [bytevector], fixnum, '$0.length', {
    ...resultIn(0, 2 ** 32),
    fold: (bytes: Uint8Array) => bytes.length,
    whenShared: '%shared-bytevector-length',
  }),
  // JavaScript can detach or resize a buffer, even a literal's, so this is a field that it writes.
  reading('%shared-bytevector-length', [bytevector], fixnum, '$0.length', {
    ...resultIn(0, Number.MAX_SAFE_INTEGER),
    access: { kind: 'load', field: 'length' },
  }),
  reading('bytevector-u8-ref', [bytevector, fixnum], fixnum, '$0[$1]', {
    ...resultIn(0, 255),
    bounds,
  }),
  acting(
    'bytevector-u8-set!',
    [bytevector, fixnum, fixnum],
    unspecified,
    `$0[$1] = ${storedByte}, unspecified`,
    {
      ...fails,
      bounds,
    },
  ),
  reading(
    'bytevector-copy',
    [bytevector, fixnum, fixnum],
    bytevector,
    'copyBytevector($0, $1, $2)',
    ranged,
  ),
  acting(
    'bytevector-copy!',
    [bytevector, fixnum, bytevector, fixnum, fixnum],
    unspecified,
    'copyIntoBytevector($0, $1, $2, $3, $4)',
    ranged,
  ),
  reading('bytevector-append', [], bytevector, 'appendBytevectors($rest)', {
    ...fails,
    rest: bytevector,
  }),
  reading('utf8->string', [bytevector, fixnum, fixnum], string, 'utf8ToString($0, $1, $2)', ranged),
  reading('string->utf8', [string, fixnum, fixnum], bytevector, 'stringToUtf8($0, $1, $2)', ranged),
];
