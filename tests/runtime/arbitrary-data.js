/** Random Scheme values for property tests, with a bias toward the edges of each representation. */
import fc from 'fast-check';
import { integerOf } from '#runtime/numbers/integers.js';
import { rationalOf } from '#runtime/numbers/rationals.js';
import { makeRectangular } from '#runtime/numbers/tower.js';
import { stringOf } from '#runtime/text/string.js';
import { arrayToList, charOf, Flonum, symbolOf } from '#runtime/values.js';

export function holds(...parts) {
  fc.assert(fc.property(...parts), { seed: 7, numRuns: 600 });
}

const nearPower = fc
  .tuple(
    fc.constantFrom(0n, 26n, 27n, 31n, 32n, 52n, 53n, 54n, 64n),
    fc.bigInt(-3n, 3n),
    fc.boolean(),
  )
  .map(([exponent, offset, negated]) => ((1n << exponent) + offset) * (negated ? -1n : 1n));
const ofBits = (bits) => fc.bigInt(-(1n << bits), 1n << bits);

export const bigints = fc.oneof(nearPower, ofBits(8n), ofBits(53n), ofBits(70n), ofBits(400n));
export const nonZeroBigints = bigints.filter((n) => n !== 0n);
export const integers = bigints.map(integerOf);
export const rationals = fc
  .tuple(integers, nonZeroBigints.map(integerOf))
  .map(([top, bottom]) => rationalOf(top, bottom));
export const flonums = fc.double().map((value) => new Flonum(value));
export const reals = fc.oneof(integers, rationals, flonums);
export const numbers = fc.oneof(
  reals,
  fc.tuple(reals, reals).map(([x, y]) => makeRectangular(x, y)),
);

const awkward = fc.constantFrom(
  ...'.+-i019e#|\\";\'`,@ ([{\t\r\n\0\x7f\x85\xa0λ“\u200b\ufeff😀',
  'inf.0',
);
export const texts = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.string({ unit: awkward, maxLength: 4 }),
);

const atoms = fc.oneof(
  numbers,
  fc.constantFrom(true, false, null),
  texts.map(stringOf),
  texts.map(symbolOf),
  texts.map((text) => charOf(text.codePointAt(0) ?? 120)),
  fc.uint8Array({ maxLength: 3 }),
);

export const { data } = fc.letrec((tie) => ({
  items: fc.array(tie('data'), { maxLength: 4 }),
  data: fc.oneof(
    { maxDepth: 3 },
    atoms,
    tie('items'),
    tie('items').map((items) => arrayToList(items)),
    fc.tuple(tie('items'), atoms).map(([items, tail]) => arrayToList(items, tail)),
  ),
}));
