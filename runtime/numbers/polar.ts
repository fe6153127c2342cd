/** Complex numbers in polar form. */
import { Complex, Flonum, type Real, type SchemeNumber } from '../values.js';
import { doubleOf } from './exactness.js';

export function makePolar(magnitude: Real, angle: Real): SchemeNumber {
  if (angle === 0 || magnitude === 0) return magnitude;
  const radius = doubleOf(magnitude);
  const radians = doubleOf(angle);
  return new Complex(
    new Flonum(radius * Math.cos(radians)),
    new Flonum(radius * Math.sin(radians)),
  );
}

export function angleOf(z: SchemeNumber): Real {
  if (z instanceof Complex) return new Flonum(Math.atan2(doubleOf(z.imaginary), doubleOf(z.real)));
  const radians = Math.atan2(0, doubleOf(z));
  return radians === 0 && !(z instanceof Flonum) ? 0 : new Flonum(radians);
}
