/**
 * The exponential and the circular functions. The results are always inexact. A part of a complex
 * one overflows only if its true value does, and infinities go as in Annex G of the C standard.
 */
import { Complex, Flonum, type Real, type SchemeNumber } from '../values.js';
import { inexactComplex, multiplyReals } from './arithmetic.js';
import { realCosine, realSine, realTangent } from './circular.js';
import { doubleOf } from './exactness.js';
import { clampedDouble, isBeyondDoubles, withSignOf } from './extremes.js';
import { isFiniteNumber, isInfiniteNumber } from './tower.js';

/** A little further on, `Math.exp` overflows. */
const largestExponent = 709;

/** An angle too small for a double is its own sine, and a large factor may yet bring it back. */
function sineFactor(x: Real): Real {
  return isBeyondDoubles(x) && Math.abs(doubleOf(x)) < 1 ? x : new Flonum(realSine(x));
}

function cosineFactor(x: Real): Real {
  return new Flonum(realCosine(x));
}

/** `factor` times `share` times e to the `x`. A zero stays one, whatever `x` is. */
function timesExponential(factor: Real, x: number, share = 1): number {
  if (clampedDouble(factor) === 0) return doubleOf(factor);
  if (x < largestExponent) return doubleOf(multiplyReals(factor, new Flonum(share * Math.exp(x))));
  const root = Math.exp(x / 4);
  return doubleOf(multiplyReals(factor, new Flonum(share * root))) * root * root * root;
}

function timesCosh(factor: Real, y: number): number {
  if (Math.abs(y) < largestExponent)
    return doubleOf(multiplyReals(factor, new Flonum(Math.cosh(y))));
  return timesExponential(factor, Math.abs(y), 0.5);
}

function timesSinh(factor: Real, y: number): number {
  if (y === 0 && !isFiniteNumber(factor)) return 0;
  if (Math.abs(y) < largestExponent)
    return doubleOf(multiplyReals(factor, new Flonum(Math.sinh(y))));
  return withSignOf(y, timesExponential(factor, Math.abs(y), 0.5));
}

export function exponential(z: SchemeNumber): SchemeNumber {
  if (!(z instanceof Complex)) return new Flonum(Math.exp(doubleOf(z)));
  const x = doubleOf(z.real);
  if (isInfiniteNumber(z.real) && !isFiniteNumber(z.imaginary)) {
    return x < 0 ? inexactComplex(0, 0) : inexactComplex(x, NaN);
  }
  return inexactComplex(
    timesExponential(cosineFactor(z.imaginary), x),
    timesExponential(sineFactor(z.imaginary), x),
  );
}

export function sine(z: SchemeNumber): SchemeNumber {
  if (!(z instanceof Complex)) return new Flonum(realSine(z));
  const [x, y] = [z.real, doubleOf(z.imaginary)];
  if (!isFiniteNumber(x) && isInfiniteNumber(z.imaginary)) return inexactComplex(NaN, y);
  return inexactComplex(timesCosh(sineFactor(x), y), timesSinh(cosineFactor(x), y));
}

export function cosine(z: SchemeNumber): SchemeNumber {
  if (!(z instanceof Complex)) return new Flonum(realCosine(z));
  const [x, y] = [z.real, doubleOf(z.imaginary)];
  if (!isFiniteNumber(x) && isInfiniteNumber(z.imaginary)) return inexactComplex(Infinity, NaN);
  return inexactComplex(timesCosh(cosineFactor(x), y), -timesSinh(sineFactor(x), y));
}

export function tangent(z: SchemeNumber): SchemeNumber {
  if (!(z instanceof Complex)) return new Flonum(realTangent(z));
  const y = doubleOf(z.imaginary);
  const slope = realTangent(z.real);
  if (y === 0) return inexactComplex(slope, y);
  if (slope === 0) return inexactComplex(slope, Math.tanh(y));
  if (Number.isNaN(slope) && isInfiniteNumber(z.imaginary)) return inexactComplex(0, Math.sign(y));
  const secantSquared = 1 + slope * slope;
  if (Math.abs(y) > 40 && !Number.isNaN(slope)) {
    const fall = Math.exp(-Math.abs(y));
    return inexactComplex(((4 * slope) / secantSquared) * fall * fall, Math.sign(y));
  }
  // Kahan's form, which subtracts nothing, and so holds near the poles.
  const sinh = Math.sinh(y);
  const scale = 1 + secantSquared * sinh * sinh;
  return inexactComplex(slope / scale, (secantSquared * Math.cosh(y) * sinh) / scale);
}
