/** Logarithms. They are always inexact, and are complex only where the real one is not defined. */
import { Complex, Flonum, Ratio, type Real, type SchemeNumber } from '../values.js';
import { divide, inexactComplex } from './arithmetic.js';
import { absoluteValue } from './compare.js';
import { productError } from './double-power.js';
import { doubleOf, exactReal } from './exactness.js';
import {
  binaryExponent,
  clampedDouble,
  hasMinusSign,
  isBeyondDoubles,
  isModerate,
  scaledDouble,
} from './extremes.js';
import { angleOfPoint } from './polar.js';
import { addRationals, multiplyRationals } from './rationals.js';
import { isFiniteNumber } from './tower.js';

/** Whether it is a fraction whose distance from 1 or -1 would lose digits if it were rounded. */
export function isFractionNearOne(x: Real): x is Ratio {
  return x instanceof Ratio && Math.abs(Math.abs(doubleOf(x)) - 1) < 1e-3;
}

/** For what is not negative. */
export function realLogarithm(x: Real): number {
  if (x instanceof Flonum) return Math.log(x.value);
  if (isBeyondDoubles(x)) {
    const exponent = binaryExponent(x);
    return Math.log(scaledDouble(x, exponent)) + exponent * Math.LN2;
  }
  return isFractionNearOne(x) ? Math.log1p(doubleOf(addRationals(x, -1))) : Math.log(doubleOf(x));
}

/** The logarithm of the distance of (x, y) from the origin. */
export function logarithmOfMagnitude(x: Real, y: Real): number {
  const [a, b] = [doubleOf(x), doubleOf(y)];
  const size = Math.hypot(a, b);
  if (!isFiniteNumber(x) || !isFiniteNumber(y)) return size;
  const isNearOne = size > 0.75 && size < 1.25;
  const isRounded = x instanceof Ratio || y instanceof Ratio;
  if (isNearOne ? isRounded : !(isModerate(clampedDouble(x)) && isModerate(clampedDouble(y)))) {
    const [first, second] = [exactReal('log', x), exactReal('log', y)];
    const norm = addRationals(multiplyRationals(first, first), multiplyRationals(second, second));
    return realLogarithm(norm) / 2;
  }
  if (!isNearOne) return Math.log(size);
  // The squares all but cancel the 1, so what their rounding lost counts.
  const [larger, smaller] = [Math.max(a * a, b * b), Math.min(a * a, b * b)];
  const excess = larger < 0.5 ? larger - 0.5 + (smaller - 0.5) : larger - 1 + smaller;
  return Math.log1p(excess + (productError(a, a) + productError(b, b))) / 2;
}

export function logarithm(z: SchemeNumber, base?: SchemeNumber): SchemeNumber {
  if (base !== undefined) return logarithmToBase(z, base);
  if (z instanceof Complex) {
    const { real, imaginary } = z;
    return inexactComplex(logarithmOfMagnitude(real, imaginary), angleOfPoint(imaginary, real));
  }
  if (hasMinusSign(doubleOf(z))) return inexactComplex(realLogarithm(absoluteValue(z)), Math.PI);
  return new Flonum(realLogarithm(z));
}

function logarithmToBase(z: SchemeNumber, base: SchemeNumber): SchemeNumber {
  // A quotient of logarithms would make that of 1000 to base 10 a little under 3.
  if (!(z instanceof Complex || base instanceof Complex || isBeyondDoubles(z))) {
    const x = isFractionNearOne(z) ? NaN : doubleOf(z);
    if (x > 0 && doubleOf(base) === 10) return new Flonum(Math.log10(x));
    if (x > 0 && doubleOf(base) === 2) return new Flonum(Math.log2(x));
  }
  return divide(logarithm(z), logarithm(base));
}
