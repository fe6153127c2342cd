/** The integers and simple fractions that lie near a real number, and the parts of a fraction. */
import { wrongType } from '../errors.js';
import { Flonum, Ratio, type Integer, type Real } from '../values.js';
import { addReals, subtractReals } from './arithmetic.js';
import { absoluteValue, compareReals } from './compare.js';
import { doubleOf, exactReal, inexactReal } from './exactness.js';
import {
  addIntegers,
  divideIntegers,
  floorDivideIntegers,
  integerRemainder,
  multiplyIntegers,
  negateInteger,
} from './integers.js';
import {
  addRationals,
  denominatorOf,
  negateRational,
  numeratorOf,
  reciprocalOf,
  reducedRational,
  type Rational,
} from './rationals.js';
import { isFiniteNumber } from './tower.js';

function floorOfRational(x: Rational): Integer {
  return x instanceof Ratio ? floorDivideIntegers(x.numerator, x.denominator) : x;
}

export function floorOf(x: Real): Real {
  return x instanceof Flonum ? new Flonum(Math.floor(x.value)) : floorOfRational(x);
}

export function ceilingOf(x: Real): Real {
  if (x instanceof Flonum) return new Flonum(Math.ceil(x.value));
  return x instanceof Ratio ? addIntegers(floorOfRational(x), 1) : x;
}

export function truncationOf(x: Real): Real {
  if (x instanceof Flonum) return new Flonum(Math.trunc(x.value));
  return x instanceof Ratio ? divideIntegers(x.numerator, x.denominator) : x;
}

/** `Math.round` sends a half upward; Scheme sends it to the even neighbour. */
export function roundToEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

export function roundingOf(x: Real): Real {
  if (x instanceof Flonum) return new Flonum(roundToEven(x.value));
  if (!(x instanceof Ratio)) return x;
  const rounded = floorOfRational(addRationals(x, new Ratio(1, 2)));
  const isOddTie = x.denominator === 2 && integerRemainder(rounded, 2) !== 0;
  return isOddTie ? addIntegers(rounded, -1) : rounded;
}

export function fractionPart(who: 'numerator' | 'denominator', x: Real): Real {
  if (!isFiniteNumber(x)) throw wrongType(who, 'a rational number', x);
  const part = (who === 'numerator' ? numeratorOf : denominatorOf)(exactReal(who, x));
  return x instanceof Flonum ? inexactReal(part) : part;
}

export function rationalize(x: Real, tolerance: Real): Real {
  if (!isFiniteNumber(x) || !isFiniteNumber(tolerance)) {
    if (isFiniteNumber(tolerance)) return x;
    return new Flonum(isFiniteNumber(x) ? 1 / Math.abs(doubleOf(tolerance)) : NaN);
  }
  const middle = exactReal('rationalize', x);
  const margin = absoluteValue(exactReal('rationalize', tolerance));
  const low = subtractReals(middle, margin) as Rational;
  const high = addReals(middle, margin) as Rational;
  let result: Rational = 0;
  if (numeratorOf(low) > 0) result = simplestBetween(low, high);
  else if (numeratorOf(high) < 0) {
    result = negateRational(simplestBetween(negateRational(high), negateRational(low)));
  }
  return x instanceof Flonum || tolerance instanceof Flonum ? inexactReal(result) : result;
}

/** Follows the continued fractions of two positive bounds for as long as they agree. */
function simplestBetween(low: Rational, high: Rational): Rational {
  let [top, bottom, earlierTop, earlierBottom]: Integer[] = [1, 0, 0, 1];
  for (;;) {
    const above = ceilingOf(low) as Integer;
    const isLast = compareReals(above, high) <= 0;
    const term = isLast ? above : floorOfRational(low);
    [top, earlierTop] = [addIntegers(multiplyIntegers(term, top), earlierTop), top];
    [bottom, earlierBottom] = [addIntegers(multiplyIntegers(term, bottom), earlierBottom), bottom];
    if (isLast) return reducedRational(top, bottom);
    [low, high] = [high, low].map((end) => reciprocalOf(addRationals(end, negateInteger(term))));
  }
}
