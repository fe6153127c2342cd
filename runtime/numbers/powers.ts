/**
 * `expt`. An exact base to an exact integer power is exact, and an impossible size is refused at
 * once.
 */
import { fault } from '../errors.js';
import { Complex, Flonum, Ratio, type Integer, type Real, type SchemeNumber } from '../values.js';
import { divide, multiply } from './arithmetic.js';
import { isNegative, isPositive, isZero } from './compare.js';
import { isOdd } from './division.js';
import { doublePower } from './double-power.js';
import { doubleOf } from './exactness.js';
import {
  bigintOf,
  checkIntegerBits,
  divideIntegers,
  fixnumOf,
  integerMagnitude,
  integerOf,
  isExactInteger,
} from './integers.js';
import { denominatorOf, numeratorOf, reducedRational, type Rational } from './rationals.js';
import { magnitudeOf, squareRoot } from './roots.js';
import { imaginaryPart, isExactNumber, isWholeNumber, realPart } from './tower.js';
import { exponential, logarithm, realLogarithm } from './transcendental.js';

export function power(base: SchemeNumber, exponent: SchemeNumber): SchemeNumber {
  if (isExactInteger(exponent)) return wholePower(base, exponent);
  if (exponent instanceof Ratio && exponent.denominator === 2) {
    const root = squareRoot(base);
    if (exponent.numerator === 1 || isExactNumber(root))
      return wholePower(root, exponent.numerator);
  }
  if (!(base instanceof Complex || exponent instanceof Complex)) {
    if (!isNegative(base) || isWholeNumber(exponent)) return realPower(base, doubleOf(exponent));
  } else if (isZero(base)) {
    if (isZero(exponent)) return new Flonum(1);
    if (isPositive(realPart(exponent)))
      return base === 0 && isExactNumber(exponent) ? 0 : new Flonum(0);
    throw fault('expt: division by zero:', base, exponent);
  }
  return exponential(multiply(exponent, logarithm(base)));
}

function realPower(base: Real, exponent: number): Flonum {
  const near = doubleOf(base);
  const isBeyondDoubles =
    !(base instanceof Flonum) && isPositive(base) && !(near > 0 && near < Infinity);
  return new Flonum(
    isBeyondDoubles ? Math.exp(exponent * realLogarithm(base)) : doublePower(near, exponent),
  );
}

function wholePower(base: SchemeNumber, exponent: Integer): SchemeNumber {
  if (base instanceof Flonum) {
    if (typeof exponent === 'number') return new Flonum(doublePower(base.value, exponent));
    // As a double, a bignum would lose its parity.
    const size = doublePower(Math.abs(base.value), Number(exponent));
    const isSigned = base.value < 0 || Object.is(base.value, -0);
    return new Flonum(isSigned && isOdd(exponent) ? -size : size);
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
    return exponent < 0 ? divide(1, result) : result;
  }
  const top = integerPower(numeratorOf(base), count);
  const bottom = integerPower(denominatorOf(base), count);
  return exponent < 0 ? reducedRational(bottom, top) : reducedRational(top, bottom);
}

/** About how many bits each multiplication by this exact number adds to some part of a product. */
function bitsPerFactor(z: SchemeNumber): number {
  const parts = [realPart(z), imaginaryPart(z)] as Rational[];
  const bottom = Math.max(...parts.map((part) => realLogarithm(denominatorOf(part))));
  return (Math.max(realLogarithm(magnitudeOf(z)), 0) + bottom) / Math.LN2;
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
