/**
 * The numeric tower against BigInt arithmetic, and against the identities that define its parts.
 */
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { isEqv } from '#runtime/equivalence.js';
import { add, divide, multiply, negate, subtract } from '#runtime/numbers/arithmetic.js';
import * as bitwise from '#runtime/numbers/bitwise.js';
import { absoluteValue, less, lessOrEqual, numericEqual } from '#runtime/numbers/compare.js';
import { floorQuotient, modulo, quotient, remainder } from '#runtime/numbers/division.js';
import { doubleOf, toExact } from '#runtime/numbers/exactness.js';
import { formatNumber } from '#runtime/numbers/format.js';
import { integerGcd } from '#runtime/numbers/gcd.js';
import { integerOf } from '#runtime/numbers/integers.js';
import { parseNumber } from '#runtime/numbers/parse.js';
import { power } from '#runtime/numbers/powers.js';
import { denominatorOf, numeratorOf, rationalOf } from '#runtime/numbers/rationals.js';
import { magnitudeOf, rootAndRemainder, squareRoot } from '#runtime/numbers/roots.js';
import { floorOf, rationalize, roundingOf } from '#runtime/numbers/rounding.js';
import { makeRectangular } from '#runtime/numbers/tower.js';
import { arcCosine, arcSine, arcTangent } from '#runtime/numbers/arcs.js';
import { logarithm } from '#runtime/numbers/logarithms.js';
import { cosine, exponential, sine, tangent } from '#runtime/numbers/transcendental.js';
import { Flonum, Ratio } from '#runtime/values.js';
import { bigints, holds, integers, nonZeroBigints, numbers, rationals } from './arbitrary-data.js';

const finiteDoubles = fc.double({ noNaN: true, noDefaultInfinity: true });
const euclid = (a, b) => (b === 0n ? (a < 0n ? -a : a) : euclid(b, a % b));
const floored = (a, b) => ((a % b) + b) % b;
const partsOf = (x) => [BigInt(numeratorOf(x)), BigInt(denominatorOf(x))];

/** `Object.is` also catches a -0, and a bigint where a number is due. */
const isInteger = (actual, expected) => Object.is(actual, integerOf(expected));

function isFraction(actual, top, bottom) {
  const common = euclid(top, bottom) * (bottom < 0n ? -1n : 1n);
  if (bottom === common) return isInteger(actual, top / common);
  return (
    isInteger(actual.numerator, top / common) && isInteger(actual.denominator, bottom / common)
  );
}

const operations = [
  [add, (a, b) => a + b],
  [subtract, (a, b) => a - b],
  [multiply, (a, b) => a * b],
  [quotient, (a, b) => a / b, nonZeroBigints],
  [remainder, (a, b) => a % b, nonZeroBigints],
  [modulo, floored, nonZeroBigints],
  [floorQuotient, (a, b) => (a - floored(a, b)) / b, nonZeroBigints],
  [integerGcd, euclid],
  [negate, (a) => -a],
  [power, (a, b) => a ** b, fc.bigInt(0n, 70n)],
  [bitwise.bitwiseAnd, (a, b) => a & b],
  [bitwise.bitwiseOr, (a, b) => a | b],
  [bitwise.bitwiseXor, (a, b) => a ^ b],
  [bitwise.bitwiseNot, (a) => ~a],
  [bitwise.arithmeticShift, (a, b) => a << b, fc.bigInt(-80n, 80n)],
  [bitwise.bitCount, (a) => BigInt((a < 0n ? ~a : a).toString(2).replaceAll('0', '').length)],
  [bitwise.integerLength, (a) => BigInt((a < 0n ? ~a : a).toString(2).replace(/^0/, '').length)],
];

for (const [operation, model, second = bigints] of operations) {
  test(`${operation.name} agrees with BigInt`, () => {
    holds(bigints, second, (a, b) => isInteger(operation(integerOf(a), integerOf(b)), model(a, b)));
  });
}

test('a long divisor gives the right short quotient, even next to a multiple', () => {
  holds(
    fc.integer({ min: 3500, max: 9000 }),
    bigints,
    bigints,
    bigints,
    (bits, low, times, rest) => {
      const divisor = (1n << BigInt(bits)) + low;
      return [rest, rest + divisor / 3n].every((excess) => {
        const dividend = times * divisor + excess;
        const operands = [integerOf(dividend), divisor];
        return (
          isInteger(quotient(...operands), dividend / divisor) &&
          isInteger(remainder(...operands), dividend % divisor) &&
          bitwise.integerLength(divisor) === divisor.toString(2).length
        );
      });
    },
  );
});

test('gcd finds a large common factor', () => {
  holds(bigints, bigints, bigints, (a, b, c) =>
    isInteger(integerGcd(integerOf(a * c), integerOf(b * c)), euclid(a * c, b * c)),
  );
});

test('rational arithmetic agrees with schoolbook fractions', () => {
  holds(rationals, rationals, (x, y) => {
    const [[a, b], [c, d]] = [partsOf(x), partsOf(y)];
    assert.ok(isFraction(add(x, y), a * d + c * b, b * d));
    assert.ok(isFraction(subtract(x, y), a * d - c * b, b * d));
    assert.ok(isFraction(multiply(x, y), a * c, b * d));
    assert.ok(y === 0 || isFraction(divide(x, y), a * d, b * c));
    assert.is(less(x, y), a * d < c * b);
    assert.is(subtract(x, x), 0);
  });
});

test('exact complex division undoes multiplication, and a root undoes a square', () => {
  const exact = fc.tuple(rationals, rationals).map(([x, y]) => makeRectangular(x, y));
  holds(exact, exact, (z, w) => w === 0 || isEqv(divide(multiply(z, w), w), z));
  holds(exact, (z) => [z, negate(z)].some((root) => isEqv(squareRoot(multiply(z, z)), root)));
});

test('an integer root is the greatest whose square fits', () => {
  holds(bigints, fc.bigInt(-1n, 1n), bigints, (a, offset, other) =>
    [a * a + offset, other].every((n) => {
      if (n < 0n) return true;
      const { car, cdr } = rootAndRemainder(integerOf(n));
      const root = BigInt(car);
      return root * root <= n && n < (root + 1n) ** 2n && isInteger(cdr, n - root * root);
    }),
  );
});

test('a double survives being made exact', () => {
  holds(finiteDoubles, (x) => doubleOf(toExact(new Flonum(x))) === x);
});

test('a fraction rounds to the double that its decimal reads as', () => {
  holds(nonZeroBigints, fc.integer({ min: 0, max: 450 }), (digits, places) => {
    const fraction = rationalOf(integerOf(digits), integerOf(10n ** BigInt(places)));
    return Object.is(doubleOf(fraction), Number(`${digits}e-${places}`));
  });
});

test('a whole power of a flonum is the double nearest to the exact one', () => {
  const bases = fc.integer({ min: -5000, max: 5000 }).map((n) => new Flonum((n || 1000) / 100));
  holds(bases, fc.integer({ min: -90, max: 90 }), (base, exponent) =>
    Object.is(power(base, exponent).value, doubleOf(power(toExact(base), exponent))),
  );
  assert.is(power(10, new Flonum(-5)).value, 1e-5);
});

test('exact and inexact numbers are compared without rounding', () => {
  holds(rationals, (x) => {
    const near = new Flonum(doubleOf(x));
    return (
      less(x, near) === less(x, toExact(near)) && numericEqual(near, x) === isEqv(toExact(near), x)
    );
  });
});

test('rounding a flonum and rounding its exact value agree', () => {
  const halves = fc.integer().map((n) => n / 2);
  holds(fc.oneof(halves, finiteDoubles), (x) =>
    [roundingOf, floorOf].every((round) =>
      numericEqual(round(new Flonum(x)), round(toExact(new Flonum(x)))),
    ),
  );
});

test('rationalize finds the smallest denominator within the tolerance', () => {
  holds(rationals, fc.integer({ min: 1, max: 60 }), (x, parts) => {
    const tolerance = rationalOf(1, parts);
    const isNear = (y) => lessOrEqual(absoluteValue(subtract(x, y)), tolerance);
    let bottom = 1;
    while (!isNear(divide(roundingOf(multiply(x, bottom)), bottom))) bottom++;
    const found = rationalize(x, tolerance);
    return isNear(found) && denominatorOf(found) === bottom;
  });
});

test('each inverse function is undone by its function, off the real line too', () => {
  const part = fc.integer({ min: -40, max: 40 }).map((n) => rationalOf(n, 7));
  const pairs = [
    [sine, arcSine],
    [cosine, arcCosine],
    [tangent, arcTangent],
    [exponential, logarithm],
  ];
  holds(part, fc.oneof(part, fc.constant(0)), fc.constantFrom(...pairs), (x, y, [f, inverse]) => {
    const z = makeRectangular(x, y);
    fc.pre(x !== 0);
    return doubleOf(magnitudeOf(subtract(f(inverse(z)), z))) < 1e-9;
  });
});

test('a number reads back from its text', () => {
  holds(numbers, fc.constantFrom(2, 8, 10, 16), (z, radix) =>
    isEqv(parseNumber(formatNumber(z, radix), radix), z),
  );
  holds(integers, (n) => parseNumber(`#x${n.toString(16)}`, 10) === n);
});

test('what only resembles a number is not one', () => {
  const texts = '+ - . .. 1/ /2 1/0 1/2.0 1e 1e+ e1 1.2.3 --1 1+ 1+2 i 2i 1@ #x #b2 #x1.5 #e#e1';
  for (const text of [
    '',
    ...texts.split(' '),
    '#e+inf.0',
    '#e1e999999999',
    '1_000',
    '0x10',
    '1 ',
  ]) {
    assert.is(parseNumber(text, 10), undefined, text);
  }
});

test('prefixes and exponents', () => {
  assert.equal(parseNumber('#e1.25e-1', 10), new Ratio(1, 8));
  assert.is(parseNumber('1e999999999', 10).value, Infinity);
  assert.is(parseNumber('#i-0', 10).value, -0);
  assert.is(formatNumber(parseNumber('1e-2-1e+2i', 10), 10), '0.01-100.0i');
  assert.is(formatNumber(parseNumber('#x1e+2i', 10), 10), '30+2i');
});

test.run();
