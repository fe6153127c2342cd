/**
 * The order of numbers. An exact number is never rounded to be compared with an inexact one, so
 * that the relations are transitive, as R7RS requires.
 */
import { Complex, Flonum, isFlonum, Ratio, type Real, type Value } from '../values.js';
import { doubleOf, rationalOfDouble } from './exactness.js';
import { integerMagnitude, multiplyIntegers } from './integers.js';
import { denominatorOf, numeratorOf } from './rationals.js';
import { checkNumber, checkReal, imaginaryPart, realPart } from './tower.js';

/** Negative, zero or positive as `a` is below, at or above `b`; NaN if either is. */
export function compareReals(a: Real, b: Real): number {
  if (a instanceof Ratio || b instanceof Ratio) return compareWithRatio(a, b);
  // JavaScript compares a bigint with a number exactly.
  const x = a instanceof Flonum ? a.value : a;
  const y = b instanceof Flonum ? b.value : b;
  return x < y ? -1 : x > y ? 1 : x >= y ? 0 : NaN;
}

function compareWithRatio(a: Real, b: Real): number {
  if (a instanceof Flonum) {
    return Number.isFinite(a.value) ? compareReals(rationalOfDouble(a.value), b) : a.value;
  }
  if (b instanceof Flonum) return -compareWithRatio(b, a);
  return compareReals(
    multiplyIntegers(numeratorOf(a), denominatorOf(b)),
    multiplyIntegers(numeratorOf(b), denominatorOf(a)),
  );
}

function compareOperands(who: string, a: Value, b: Value): number {
  return compareReals(checkReal(who, a), checkReal(who, b));
}

export function numericEqual(a: Value, b: Value): boolean {
  return isFlonum(a) && isFlonum(b) ? a.value === b.value : mixedEqual(a, b);
}

function mixedEqual(first: Value, second: Value): boolean {
  const a = checkNumber('=', first);
  const b = checkNumber('=', second);
  return (
    compareReals(realPart(a), realPart(b)) === 0 &&
    compareReals(imaginaryPart(a), imaginaryPart(b)) === 0
  );
}

export function less(a: Value, b: Value): boolean {
  if (isFlonum(a) && isFlonum(b)) return a.value < b.value;
  return compareOperands('<', a, b) < 0;
}

export function greater(a: Value, b: Value): boolean {
  if (isFlonum(a) && isFlonum(b)) return a.value > b.value;
  return compareOperands('>', a, b) > 0;
}

export function lessOrEqual(a: Value, b: Value): boolean {
  if (isFlonum(a) && isFlonum(b)) return a.value <= b.value;
  return compareOperands('<=', a, b) <= 0;
}

export function greaterOrEqual(a: Value, b: Value): boolean {
  if (isFlonum(a) && isFlonum(b)) return a.value >= b.value;
  return compareOperands('>=', a, b) >= 0;
}

export function isZero(a: Value): boolean {
  if (a instanceof Flonum) return a.value === 0;
  const z = checkNumber('zero?', a);
  return z instanceof Complex ? isZero(z.real) && isZero(z.imaginary) : z === 0;
}

export function isPositive(a: Value): boolean {
  return a instanceof Flonum ? a.value > 0 : compareOperands('positive?', a, 0) > 0;
}

export function isNegative(a: Value): boolean {
  return a instanceof Flonum ? a.value < 0 : compareOperands('negative?', a, 0) < 0;
}

const numericRelations = {
  '<': less,
  '<=': lessOrEqual,
  '=': numericEqual,
  '>=': greaterOrEqual,
  '>': greater,
};

/** Checks every operand, even after the answer is known. */
export function isOrdered(relation: keyof typeof numericRelations, operands: Value[]): boolean {
  const holds = numericRelations[relation];
  if (operands.length === 1) holds(operands[0], operands[0]);
  let result = true;
  for (let i = 1; i < operands.length; i++) {
    if (!holds(operands[i - 1], operands[i])) result = false;
  }
  return result;
}

export function absoluteValue(x: Real): Real {
  if (x instanceof Flonum) return new Flonum(Math.abs(x.value));
  if (x instanceof Ratio) return new Ratio(integerMagnitude(x.numerator), x.denominator);
  return integerMagnitude(x);
}

export function greaterOfTwo(first: Value, second: Value): Real {
  const a = checkReal('max', first);
  const b = checkReal('max', second);
  if (a instanceof Flonum || b instanceof Flonum)
    return new Flonum(Math.max(doubleOf(a), doubleOf(b)));
  return compareReals(a, b) > 0 ? a : b;
}

export function lesserOfTwo(first: Value, second: Value): Real {
  const a = checkReal('min', first);
  const b = checkReal('min', second);
  if (a instanceof Flonum || b instanceof Flonum)
    return new Flonum(Math.min(doubleOf(a), doubleOf(b)));
  return compareReals(a, b) < 0 ? a : b;
}

export function greatestOf(first: Value, others: Value[]): Real {
  return others.reduce<Real>(greaterOfTwo, checkReal('max', first));
}

export function leastOf(first: Value, others: Value[]): Real {
  return others.reduce<Real>(lesserOfTwo, checkReal('min', first));
}
