/** Conversion between exact and inexact numbers: one way loses nothing, the other rounds once. */
import { wrongType } from '../errors.js';
import { Complex, Flonum, Ratio, type Integer, type Real, type SchemeNumber } from '../values.js';
import { bigintOf, bitLength, integerMagnitude, integerOf, integerOfDouble } from './integers.js';
import type { Rational } from './rationals.js';
import { makeRectangular } from './tower.js';

export function doubleOf(x: Real): number {
  if (typeof x === 'number') return x;
  if (x instanceof Flonum) return x.value;
  return x instanceof Ratio ? nearestDouble(x.numerator, x.denominator) : Number(x);
}

/**
 * The double nearest to a quotient, whose parts may be far beyond the doubles. `bottom` is
 * positive.
 */
export function nearestDouble(top: Integer, bottom: Integer): number {
  if (typeof top === 'number' && typeof bottom === 'number') return top / bottom;
  if (top < 0) return -nearestDouble(-top, bottom);
  // Divide to two bits more than a double keeps; the last also records any remainder.
  const shift = Math.min(55 - bitLength(integerMagnitude(top)) + bitLength(bottom), 1076);
  const dividend = bigintOf(top) << BigInt(Math.max(shift, 0));
  const divisor = bigintOf(bottom) << BigInt(Math.max(-shift, 0));
  const bits = (dividend / divisor) | (dividend % divisor === 0n ? 0n : 1n);
  // A subnormal has fewer bits. Adding a leading one makes it round at the right place.
  const rounded = bits < 2n ** 54n ? Number(bits + 2n ** 54n) - 2 ** 54 : Number(bits);
  const half = shift >> 1;
  return rounded * 2 ** -half * 2 ** (half - shift);
}

/** For a finite double. */
export function rationalOfDouble(value: number): Rational {
  if (Number.isInteger(value)) return integerOfDouble(value);
  let doublings = 0;
  for (; !Number.isInteger(value); value *= 2) doublings++;
  return new Ratio(integerOfDouble(value), integerOf(1n << BigInt(doublings)));
}

export function exactReal(who: string, x: Real): Rational {
  if (!(x instanceof Flonum)) return x;
  if (!Number.isFinite(x.value)) throw wrongType(who, 'a finite number', x);
  return rationalOfDouble(x.value);
}

export function inexactReal(x: Real): Flonum {
  return x instanceof Flonum ? x : new Flonum(doubleOf(x));
}

export function toExact(z: SchemeNumber): SchemeNumber {
  if (!(z instanceof Complex)) return exactReal('exact', z);
  return makeRectangular(exactReal('exact', z.real), exactReal('exact', z.imaginary));
}

export function toInexact(z: SchemeNumber): SchemeNumber {
  if (!(z instanceof Complex)) return inexactReal(z);
  return new Complex(inexactReal(z.real), inexactReal(z.imaginary));
}
