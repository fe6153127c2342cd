/** Square roots and magnitudes, which are exact whenever the operand and the answer both can be. */
import { Complex, Flonum, Pair, type Integer, type Real, type SchemeNumber } from '../values.js';
import {
  addReals,
  divideReals,
  inexactComplex,
  multiplyReals,
  negateReal,
  subtractReals,
} from './arithmetic.js';
import { absoluteValue, isNegative } from './compare.js';
import { doubleOf, nearestDouble } from './exactness.js';
import {
  addIntegers,
  bigintOf,
  bitLength,
  fixnumOf,
  integerOf,
  multiplyIntegers,
  subtractIntegers,
} from './integers.js';
import { denominatorOf, numeratorOf, reducedRational, type Rational } from './rationals.js';
import { isExactNumber, makeRectangular } from './tower.js';

/** The greatest integer whose square is at most `n`, paired with what is left over. */
export function rootAndRemainder(n: Integer): Pair {
  const root =
    typeof n === 'number'
      ? fixnumOf(Math.floor(Math.sqrt(n)))
      : integerOf(nearRoot(n, bitLength(n)));
  const rest = subtractIntegers(n, multiplyIntegers(root, root));
  if (rest >= 0) return new Pair(root, rest);
  const lower = subtractIntegers(root, 1);
  return new Pair(lower, addIntegers(rest, addIntegers(root, lower)));
}

/** Less than 1 from the root. One step of Newton's method doubles the bits that are right. */
function nearRoot(n: bigint, bits: number): bigint {
  if (bits <= 100) return BigInt(Math.round(Math.sqrt(Number(n))));
  const dropped = (bits - 1) >> 2;
  const leading = nearRoot(n >> BigInt(2 * dropped), bits - 2 * dropped);
  return (leading << BigInt(dropped - 1)) + (n >> BigInt(dropped + 1)) / leading;
}

function perfectRoot(n: Integer): Integer | undefined {
  const { car: root, cdr: rest } = rootAndRemainder(n);
  return rest === 0 ? (root as Integer) : undefined;
}

function rationalRoot(x: Rational): Real {
  const top = perfectRoot(numeratorOf(x));
  const bottom = top === undefined ? undefined : perfectRoot(denominatorOf(x));
  if (top !== undefined && bottom !== undefined) return reducedRational(top, bottom);
  const near = doubleOf(x);
  if (near > 1e-300 && near < 1e300) return new Flonum(Math.sqrt(near));
  // The root may be a double though the operand is not: that of a/b is that of ab, over b.
  const scaled = bigintOf(multiplyIntegers(numeratorOf(x), denominatorOf(x)));
  return new Flonum(nearestDouble(nearRoot(scaled, bitLength(scaled)), denominatorOf(x)));
}

/** For what is not negative. */
function realRoot(x: Real): Real {
  return x instanceof Flonum ? new Flonum(Math.sqrt(x.value)) : rationalRoot(x);
}

export function squareRoot(z: SchemeNumber): SchemeNumber {
  if (z instanceof Complex) return complexRoot(z);
  return isNegative(z) ? new Complex(0, realRoot(negateReal(z))) : realRoot(z);
}

/** The root with a positive real part, or else a non-negative imaginary one, as R7RS has it. */
function complexRoot(z: Complex): SchemeNumber {
  const size = magnitudeOf(z);
  if (!(size instanceof Flonum)) {
    const real = realRoot(divideReals(addReals(size, z.real), 2));
    const imaginary = realRoot(divideReals(subtractReals(size, z.real), 2));
    if (isExactNumber(real) && isExactNumber(imaginary)) {
      return makeRectangular(real, isNegative(z.imaginary) ? negateReal(imaginary) : imaginary);
    }
  }
  const x = doubleOf(z.real);
  const y = doubleOf(z.imaginary);
  if (Math.abs(y) === Infinity) return inexactComplex(Infinity, y);
  const larger = Math.sqrt(doubleOf(size) / 2 + Math.abs(x) / 2);
  const smaller = larger === 0 ? 0 : Math.abs(y) / (2 * larger);
  const [real, imaginary] = x >= 0 ? [larger, smaller] : [smaller, larger];
  return inexactComplex(real, y < 0 ? -imaginary : imaginary);
}

export function magnitudeOf(z: SchemeNumber): Real {
  if (!(z instanceof Complex)) return absoluteValue(z);
  if (!isExactNumber(z)) return new Flonum(Math.hypot(doubleOf(z.real), doubleOf(z.imaginary)));
  return realRoot(addReals(multiplyReals(z.real, z.real), multiplyReals(z.imaginary, z.imaginary)));
}
