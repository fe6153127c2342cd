/** Square roots and magnitudes, which are exact whenever the operand and the answer both can be. */
import { Complex, Flonum, Pair, type Integer, type Real, type SchemeNumber } from '../values.js';
import {
  addReals,
  divideReals,
  inexactComplex,
  multiplyReals,
  negateReal,
  subtractReals,
} from './arithmetic.js';
import { absoluteValue, isNegative } from './compare.js';
import { doubleOf, exactReal, nearestDouble, rationalOfDouble } from './exactness.js';
import {
  binaryExponent,
  clampedDouble,
  exactPowerOfTwo,
  isModerate,
  scaledDouble,
  withSignOf,
} from './extremes.js';
import {
  addIntegers,
  bigintOf,
  bitLength,
  fixnumOf,
  integerOf,
  multiplyIntegers,
  subtractIntegers,
} from './integers.js';
import { denominatorOf, numeratorOf, reducedRational, type Rational } from './rationals.js';
import { isExactNumber, isFiniteNumber, isInfiniteNumber, makeRectangular } from './tower.js';

/** The greatest integer whose square is at most `n`, paired with what is left over. */
export function rootAndRemainder(n: Integer): Pair {
  const root =
    typeof n === 'number'
      ? fixnumOf(Math.floor(Math.sqrt(n)))
      : integerOf(nearRoot(n, bitLength(n)));
  const rest = subtractIntegers(n, multiplyIntegers(root, root));
  if (rest >= 0) return new Pair(root, rest);
  const lower = subtractIntegers(root, 1);
  return new Pair(lower, addIntegers(rest, addIntegers(root, lower)));
}

/** Less than 1 from the root. One step of Newton's method doubles the bits that are right. */
function nearRoot(n: bigint, bits: number): bigint {
  if (bits <= 100) return BigInt(Math.round(Math.sqrt(Number(n))));
  const dropped = (bits - 1) >> 2;
  const leading = nearRoot(n >> BigInt(2 * dropped), bits - 2 * dropped);
  return (leading << BigInt(dropped - 1)) + (n >> BigInt(dropped + 1)) / leading;
}

function perfectRoot(n: Integer): Integer | undefined {
  const { car: root, cdr: rest } = rootAndRemainder(n);
  return rest === 0 ? (root as Integer) : undefined;
}

function rationalRoot(x: Rational): Real {
  const top = perfectRoot(numeratorOf(x));
  const bottom = top === undefined ? undefined : perfectRoot(denominatorOf(x));
  if (top !== undefined && bottom !== undefined) return reducedRational(top, bottom);
  const near = doubleOf(x);
  if (near > 1e-300 && near < 1e300) return new Flonum(Math.sqrt(near));
  // The root may be a double though the operand is not: that of a/b is that of ab, over b.
  const scaled = bigintOf(multiplyIntegers(numeratorOf(x), denominatorOf(x)));
  return new Flonum(nearestDouble(nearRoot(scaled, bitLength(scaled)), denominatorOf(x)));
}

/** For what is not negative. */
function realRoot(x: Real): Real {
  return x instanceof Flonum ? new Flonum(Math.sqrt(x.value)) : rationalRoot(x);
}

export function squareRoot(z: SchemeNumber): SchemeNumber {
  if (z instanceof Complex) return complexRoot(z);
  return isNegative(z) ? new Complex(0, realRoot(negateReal(z))) : realRoot(z);
}

function complexRoot(z: Complex): SchemeNumber {
  const size = magnitudeOf(z);
  if (!(size instanceof Flonum)) {
    const real = realRoot(divideReals(addReals(size, z.real), 2));
    const imaginary = realRoot(divideReals(subtractReals(size, z.real), 2));
    if (isExactNumber(real) && isExactNumber(imaginary)) {
      return makeRectangular(real, isNegative(z.imaginary) ? negateReal(imaginary) : imaginary);
    }
  }
  return inexactComplex(...inexactRoot(z.real, z.imaginary));
}

/** The parts of the root of x + yi. The imaginary one has the sign of `y`, even if that is zero. */
export function inexactRoot(x: Real, y: Real): [real: number, imaginary: number] {
  if (isInfiniteNumber(y)) return [Infinity, doubleOf(y)];
  const [larger, smaller] = sizesOfRoot(absoluteValue(x), absoluteValue(y));
  const [real, imaginary] = isNegative(x) ? [smaller, larger] : [larger, smaller];
  return [real, withSignOf(doubleOf(y), imaginary)];
}

/** For parts that are not negative. */
function sizesOfRoot(x: Real, y: Real): [larger: number, smaller: number] {
  const largerFor = (a: number, b: number): number => Math.sqrt((Math.hypot(a, b) + a) / 2);
  const [across, up] = [clampedDouble(x), clampedDouble(y)];
  if ((isModerate(across) && isModerate(up)) || !isFiniteNumber(x) || !isFiniteNumber(y)) {
    const larger = largerFor(across, up);
    return [larger, larger === 0 ? 0 : up / (2 * larger)];
  }
  const [a, b] = [exactReal('sqrt', x), exactReal('sqrt', y)];
  const half = Math.max(binaryExponent(a), binaryExponent(b)) >> 1;
  const scaled = largerFor(scaledDouble(a, 2 * half), scaledDouble(b, 2 * half));
  const larger = multiplyReals(rationalOfDouble(scaled), exactPowerOfTwo(half));
  return [doubleOf(larger), doubleOf(divideReals(b, multiplyReals(2, larger)))];
}

export function magnitudeOf(z: SchemeNumber): Real {
  if (!(z instanceof Complex)) return absoluteValue(z);
  if (!isExactNumber(z)) return new Flonum(Math.hypot(doubleOf(z.real), doubleOf(z.imaginary)));
  return realRoot(addReals(multiplyReals(z.real, z.real), multiplyReals(z.imaginary, z.imaginary)));
}
