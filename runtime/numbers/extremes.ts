/** Exact numbers that are too large or too small for a double, on their way to an inexact result. */
import { Flonum, isFlonum, type Real } from '../values.js';
import { doubleOf, nearestDouble } from './exactness.js';
import { bigintOf, bitLength, integerMagnitude, integerOf } from './integers.js';
import { denominatorOf, numeratorOf, reducedRational, type Rational } from './rationals.js';

const smallestNormal = 2.2250738585072014e-308;

/** Whether it would overflow as a double, or lose digits to underflow. */
export function isBeyondDoubles(x: Real): boolean {
  if (typeof x === 'number' || x instanceof Flonum) return false;
  const size = Math.abs(doubleOf(x));
  return size < smallestNormal || size === Infinity;
}

/** Like `doubleOf`, but makes no zero and no infinity of what is neither. */
export function clampedDouble(x: Real): number {
  if (typeof x === 'number') return x;
  return isFlonum(x) ? x.value : clampedRational(x);
}

function clampedRational(x: Rational): number {
  const size = Math.min(Math.max(Math.abs(doubleOf(x)), Number.MIN_VALUE), Number.MAX_VALUE);
  return numeratorOf(x) < 0 ? -size : size;
}

/** Zero, or of a size at which products and quotients of a few such numbers stay normal. */
export function isModerate(x: number): boolean {
  const size = Math.abs(x);
  return size === 0 || (size > 1e-100 && size < 1e100);
}

/** Within 1 of the binary logarithm of its magnitude. */
export function binaryExponent(x: Rational): number {
  if (x === 0) return -Infinity;
  return bitLength(integerMagnitude(numeratorOf(x))) - bitLength(denominatorOf(x));
}

/** The double nearest to `x` over 2 to the `exponent`. */
export function scaledDouble(x: Rational, exponent: number): number {
  if (x === 0) return 0;
  return nearestDouble(
    bigintOf(numeratorOf(x)) << BigInt(Math.max(-exponent, 0)),
    bigintOf(denominatorOf(x)) << BigInt(Math.max(exponent, 0)),
  );
}

export function exactPowerOfTwo(exponent: number): Rational {
  const size = integerOf(1n << BigInt(Math.abs(exponent)));
  return exponent < 0 ? reducedRational(1, size) : size;
}

/** True for -0.0 too, which is how an operand says on which side of a branch cut it lies. */
export function hasMinusSign(x: number): boolean {
  return x < 0 || Object.is(x, -0);
}

export function withSignOf(sign: number, size: number): number {
  return hasMinusSign(sign) ? -size : size;
}
