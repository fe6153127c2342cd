/** The levels of the numeric tower: which one a value is on, and the checks that demand one. */
import { wrongType } from '../errors.js';
import { Complex, Flonum, Ratio, type Real, type SchemeNumber, type Value } from '../values.js';
import { isExactInteger } from './integers.js';

export function isRealNumber(value: Value): value is Real {
  return isExactInteger(value) || value instanceof Flonum || value instanceof Ratio;
}

export function isSchemeNumber(value: Value): value is SchemeNumber {
  return isRealNumber(value) || value instanceof Complex;
}

export function isRationalNumber(value: Value): boolean {
  return value instanceof Flonum ? Number.isFinite(value.value) : isRealNumber(value);
}

/** Exact or not. */
export function isWholeNumber(value: Value): boolean {
  return value instanceof Flonum ? Number.isInteger(value.value) : isExactInteger(value);
}

export function checkNumber(who: string, value: Value): SchemeNumber {
  if (isSchemeNumber(value)) return value;
  throw wrongType(who, 'a number', value);
}

export function checkReal(who: string, value: Value): Real {
  if (isRealNumber(value)) return value;
  throw wrongType(who, value instanceof Complex ? 'a real number' : 'a number', value);
}

export function realPart(z: SchemeNumber): Real {
  return z instanceof Complex ? z.real : z;
}

export function imaginaryPart(z: SchemeNumber): Real {
  return z instanceof Complex ? z.imaginary : 0;
}

export function makeRectangular(real: Real, imaginary: Real): SchemeNumber {
  return imaginary === 0 ? real : new Complex(real, imaginary);
}

export function isExactNumber(z: SchemeNumber): boolean {
  return !(realPart(z) instanceof Flonum || imaginaryPart(z) instanceof Flonum);
}

function hasInexactPart(z: SchemeNumber, test: (part: number) => boolean): boolean {
  if (z instanceof Complex)
    return hasInexactPart(z.real, test) || hasInexactPart(z.imaginary, test);
  return z instanceof Flonum && test(z.value);
}

export function isNotANumber(z: SchemeNumber): boolean {
  return hasInexactPart(z, Number.isNaN);
}

export function isInfiniteNumber(z: SchemeNumber): boolean {
  return hasInexactPart(z, (part) => Math.abs(part) === Infinity);
}

export function isFiniteNumber(z: SchemeNumber): boolean {
  return !hasInexactPart(z, (part) => !Number.isFinite(part));
}
