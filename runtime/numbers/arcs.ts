/**
 * The inverse circular functions, after Kahan's "Branch Cuts for Complex Elementary Functions". On
 * a cut, the sign of an inexact zero picks the side; an exact zero takes the side that the formulas
 * of R7RS give. The distances from the branch points are taken before anything is rounded.
 */
import { fault } from '../errors.js';
import { Complex, Flonum, type Real, type SchemeNumber } from '../values.js';
import {
  addReals,
  divideReals,
  inexactComplex,
  multiplyReals,
  negateReal,
  subtractReals,
} from './arithmetic.js';
import { absoluteValue } from './compare.js';
import { doubleOf, exactReal } from './exactness.js';
import { clampedDouble, withSignOf } from './extremes.js';
import { isFractionNearOne, logarithmOfMagnitude } from './logarithms.js';
import { angleOfPoint } from './polar.js';
import { inexactRoot } from './roots.js';
import { isInfiniteNumber } from './tower.js';

/** Beside the square of this, 1 is lost in rounding. */
const farFromOrigin = 1e9;

interface Arcs {
  readonly sine: number;
  readonly cosine: number;
  /** Of the arc sine. That of the arc cosine is its negation. */
  readonly imaginary: number;
}

function arcsOf(z: SchemeNumber): Arcs {
  const x = z instanceof Complex ? z.real : z;
  const y = z instanceof Complex ? z.imaginary : new Flonum(doubleOf(x) > 0 ? -0 : 0);
  const [across, up] = [doubleOf(x), doubleOf(y)];
  const size = Math.hypot(across, up);
  if (size > farFromOrigin) {
    return {
      sine: angleOfPoint(x, absoluteValue(y)),
      cosine: angleOfPoint(absoluteValue(y), x),
      imaginary: withSignOf(up, logarithmOfMagnitude(x, y) + Math.LN2),
    };
  }
  if (size < 1 / farFromOrigin || clampedDouble(x) === 0) {
    return {
      sine: across / Math.hypot(1, up || 0),
      cosine: Math.acos(across),
      imaginary: Math.asinh(up),
    };
  }
  const [a, b] = inexactRoot(subtractReals(1, x), negateReal(y));
  const [c, d] = inexactRoot(addReals(1, x), y);
  return {
    sine: Math.atan2(across, a * c - b * d),
    cosine: 2 * Math.atan2(a, c),
    imaginary: Math.asinh(a * d - b * c),
  };
}

function hasRealArcs(z: SchemeNumber): z is Real {
  if (z instanceof Complex) return false;
  return !(clampedDouble(subtractReals(absoluteValue(z), 1)) > 0);
}

export function arcSine(z: SchemeNumber): SchemeNumber {
  if (hasRealArcs(z))
    return new Flonum(isFractionNearOne(z) ? arcsOf(z).sine : Math.asin(doubleOf(z)));
  const { sine, imaginary } = arcsOf(z);
  return inexactComplex(sine, imaginary);
}

export function arcCosine(z: SchemeNumber): SchemeNumber {
  if (hasRealArcs(z))
    return new Flonum(isFractionNearOne(z) ? arcsOf(z).cosine : Math.acos(doubleOf(z)));
  const { cosine, imaginary } = arcsOf(z);
  return inexactComplex(cosine, -imaginary);
}

export function arcTangent(z: SchemeNumber, x?: Real): SchemeNumber {
  if (x === undefined) {
    return z instanceof Complex ? complexArcTangent(z) : new Flonum(Math.atan(doubleOf(z)));
  }
  if (z instanceof Complex) throw fault('atan: expected a real number, got', z);
  return new Flonum(angleOfPoint(z, x));
}

function complexArcTangent(z: Complex): Complex {
  const y = doubleOf(z.imaginary);
  const height = absoluteValue(z.imaginary);
  const [near, far] = [subtractReals(1, height), addReals(1, height)];
  const x = z.real === 0 && clampedDouble(near) < 0 ? new Flonum(withSignOf(y, 0)) : z.real;
  const across = doubleOf(x);
  if (isInfiniteNumber(z)) {
    const real = Number.isNaN(across) ? NaN : withSignOf(across, Math.PI / 2);
    return inexactComplex(real, withSignOf(y, 0));
  }
  const real = (angleOfPoint(x, near) + angleOfPoint(x, far)) / 2;
  if (y === 0) return inexactComplex(real, y);
  const distance = Math.hypot(across, doubleOf(near));
  if (distance < 1 / farFromOrigin) {
    const size = (logarithmOfMagnitude(x, far) - logarithmOfMagnitude(x, near)) / 2;
    return inexactComplex(real, withSignOf(y, size));
  }
  if (distance > 1e150) {
    const [a, b] = [exactReal('atan', x), exactReal('atan', z.imaginary)];
    const norm = addReals(multiplyReals(a, a), multiplyReals(b, b));
    return inexactComplex(real, doubleOf(divideReals(b, norm)));
  }
  return inexactComplex(real, withSignOf(y, Math.log1p((4 * Math.abs(y)) / distance ** 2) / 4));
}
