/** Complex numbers in polar form. */
import { Complex, Flonum, type Real, type SchemeNumber } from '../values.js';
import { divideReals, multiplyReals } from './arithmetic.js';
import { realCosine, realSine } from './circular.js';
import { doubleOf } from './exactness.js';
import { clampedDouble, isBeyondDoubles, withSignOf } from './extremes.js';
import { isFiniteNumber } from './tower.js';

export function makePolar(magnitude: Real, angle: Real): SchemeNumber {
  if (angle === 0 || magnitude === 0) return magnitude;
  const radians = clampedDouble(angle);
  // An infinite magnitude leaves the real axis no more than a finite one does.
  const radius = radians === 0 ? withSignOf(doubleOf(magnitude), 1) : magnitude;
  const sine = Math.abs(radians) < 1e-300 ? angle : new Flonum(realSine(angle));
  return new Complex(
    multiplyReals(magnitude, new Flonum(realCosine(angle))),
    new Flonum(doubleOf(multiplyReals(radius, sine))),
  );
}

/** The angle of the point (x, y). Its parts may be beyond the doubles, though their ratio is not. */
export function angleOfPoint(y: Real, x: Real): number {
  const [rise, run] = [clampedDouble(y), clampedDouble(x)];
  const hasRatio = run !== 0 && isFiniteNumber(x) && isFiniteNumber(y);
  if (!hasRatio || !(isBeyondDoubles(x) || isBeyondDoubles(y))) return Math.atan2(rise, run);
  const slope = Math.abs(doubleOf(divideReals(y, x)));
  return Math.atan2(Math.sign(rise) * slope, Math.sign(run));
}

export function angleOf(z: SchemeNumber): Real {
  if (z instanceof Complex) return new Flonum(angleOfPoint(z.imaginary, z.real));
  const radians = Math.atan2(0, doubleOf(z));
  return radians === 0 && !(z instanceof Flonum) ? 0 : new Flonum(radians);
}
