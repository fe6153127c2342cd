/**
 * `expt`. An exact base to an exact integer power is exact, and an impossible size is refused at
 * once.
 */
import { fault } from '../errors.js';
import { Complex, Flonum, Ratio, type Integer, type Real, type SchemeNumber } from '../values.js';
import { divide, multiply, multiplyReals, subtractReals } from './arithmetic.js';
import { absoluteValue, isNegative, isPositive, isZero } from './compare.js';
import { isOdd } from './division.js';
import { doublePower, productError } from './double-power.js';
import { doubleOf, nearestDouble, toInexact } from './exactness.js';
import {
  binaryExponent,
  clampedDouble,
  hasMinusSign,
  isBeyondDoubles,
  scaledDouble,
} from './extremes.js';
import {
  bigintOf,
  checkIntegerBits,
  divideIntegers,
  fixnumOf,
  integerMagnitude,
  integerOf,
  integerRemainder,
  isExactInteger,
  multiplyIntegers,
} from './integers.js';
import { isFractionNearOne, logarithm, logarithmOfMagnitude, realLogarithm } from './logarithms.js';
import { makePolar } from './polar.js';
import { denominatorOf, numeratorOf, reducedRational, type Rational } from './rationals.js';
import { magnitudeOf, squareRoot } from './roots.js';
import {
  imaginaryPart,
  isExactNumber,
  isFiniteNumber,
  isInfiniteNumber,
  isNotANumber,
  isWholeNumber,
  realPart,
} from './tower.js';
import { exponential } from './transcendental.js';

export function power(base: SchemeNumber, exponent: SchemeNumber): SchemeNumber {
  if (isExactInteger(exponent)) return wholePower(base, exponent);
  if (exponent instanceof Ratio && exponent.denominator === 2) {
    const root = squareRoot(base);
    if (exponent.numerator === 1 || isExactNumber(root))
      return wholePower(root, exponent.numerator);
  }
  if (!(base instanceof Complex || exponent instanceof Complex)) return realPower(base, exponent);
  if (isZero(base)) {
    if (isZero(exponent)) return new Flonum(1);
    if (isPositive(realPart(exponent)))
      return base === 0 && isExactNumber(exponent) ? 0 : new Flonum(0);
    throw fault('expt: division by zero:', base, exponent);
  }
  const count = exponent instanceof Flonum ? exponent.value : NaN;
  const isWithinDoubles = !isBeyondDoubles(realPart(base)) && !isBeyondDoubles(imaginaryPart(base));
  if (Number.isInteger(count) && Math.abs(count) <= 1024 && isWithinDoubles) {
    return wholePower(toInexact(base), fixnumOf(count));
  }
  return exponential(multiply(exponent, logarithm(base)));
}

function realPower(base: Real, exponent: Real): SchemeNumber {
  const near = clampedDouble(exponent);
  if (!isNegative(base)) return new Flonum(unsignedPower(base, exponent));
  const size = unsignedPower(absoluteValue(base), exponent);
  if (isWholeNumber(exponent) || isInfiniteNumber(exponent)) {
    return new Flonum(Math.abs(near % 2) === 1 ? -size : size);
  }
  // Whole turns are taken off before pi brings its rounding.
  const halfTurns =
    exponent instanceof Ratio
      ? nearestDouble(
          integerRemainder(exponent.numerator, multiplyIntegers(2, exponent.denominator)),
          exponent.denominator,
        )
      : near % 2;
  return makePolar(new Flonum(size), new Flonum(Math.PI * halfTurns));
}

/** For a base that is not negative. */
function unsignedPower(base: Real, exponent: Real): number {
  const near = clampedDouble(exponent);
  if (base instanceof Flonum) return doublePower(base.value, near);
  if (isBeyondDoubles(base) && Math.abs(near) < 2) {
    const scale = binaryExponent(base);
    const half = Math.trunc((scale * near) / 2);
    const rest = scale * near - 2 * half + productError(scale, near);
    return scaledDouble(base, scale) ** near * 2 ** rest * 2 ** half * 2 ** half;
  }
  // Such a power would magnify the rounding of the base.
  if (isFractionNearOne(base) && Math.abs(near) > 1024) {
    const excess = subtractReals(base, 1);
    const rate = isBeyondDoubles(excess) ? excess : new Flonum(realLogarithm(base));
    return Math.exp(doubleOf(multiplyReals(exponent, rate)));
  }
  return doublePower(clampedDouble(base), near);
}

function wholePower(base: SchemeNumber, exponent: Integer): SchemeNumber {
  if (base instanceof Flonum) {
    if (typeof exponent === 'number') return new Flonum(doublePower(base.value, exponent));
    // As a double, a bignum would lose its parity.
    const size = doublePower(Math.abs(base.value), Number(exponent));
    return new Flonum(hasMinusSign(base.value) && isOdd(exponent) ? -size : size);
  }
  if (typeof base === 'number' && typeof exponent === 'number' && exponent >= 0 && exponent <= 64) {
    let result = 1;
    for (let i = 0; i < exponent; i++) result *= base;
    if (Number.isSafeInteger(result)) return fixnumOf(result);
  }
  if (base === 0 && exponent < 0) throw fault('expt: division by zero:', base, exponent);
  const count = integerMagnitude(exponent);
  if (isExactNumber(base))
    checkIntegerBits('expt', bitsPerFactor(base) * Number(count), base, exponent);
  if (base instanceof Complex) {
    const result = complexPower(base, count);
    if (isExactNumber(base) || isZero(base) || !isFiniteNumber(base)) {
      return exponent < 0 ? divide(1, result) : result;
    }
    if (exponent < 0) {
      const size = doubleOf(magnitudeOf(result));
      return size > 1e-300 && size < 1e300 ? divide(1, result) : wholePower(divide(1, base), count);
    }
    // Once a factor has overflowed, the products that follow lose the direction.
    return isNotANumber(result) ? exponential(multiply(count, logarithm(base))) : result;
  }
  const top = integerPower(numeratorOf(base), count);
  const bottom = integerPower(denominatorOf(base), count);
  return exponent < 0 ? reducedRational(bottom, top) : reducedRational(top, bottom);
}

/** About how many bits each multiplication by this exact number adds to some part of a product. */
function bitsPerFactor(z: SchemeNumber): number {
  const parts = [realPart(z), imaginaryPart(z)] as Rational[];
  const bottom = Math.max(...parts.map((part) => realLogarithm(denominatorOf(part))));
  return (Math.max(logarithmOfMagnitude(parts[0], parts[1]), 0) + bottom) / Math.LN2;
}

function integerPower(base: Integer, count: Integer): Integer {
  if (count === 0) return 1;
  if (base === 0 || base === 1 || base === -1) return isOdd(count) ? base : Math.abs(base);
  return integerOf(bigintOf(base) ** bigintOf(count));
}

function complexPower(base: SchemeNumber, count: Integer): SchemeNumber {
  let result: SchemeNumber = isExactNumber(base) ? 1 : new Flonum(1);
  for (; count > 0; count = divideIntegers(count, 2)) {
    if (isOdd(count)) result = multiply(result, base);
    if (count > 1) base = multiply(base, base);
  }
  return result;
}
