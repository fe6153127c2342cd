/**
 * Generic `+`, `-`, `*` and `/`. Compiled code handles fixnums in line and calls these for the
 * rest, so each one tries two flonums first and is small enough for V8 to inline. An operation on
 * two reals is inexact if either is, even when the other is an exact zero: type analysis relies on
 * that.
 */
import { fault } from '../errors.js';
import {
  Complex,
  Flonum,
  isFlonum,
  Ratio,
  type Real,
  type SchemeNumber,
  type Value,
} from '../values.js';
import { doubleOf, exactReal, toExact } from './exactness.js';
import { clampedDouble, isBeyondDoubles, isModerate } from './extremes.js';
import { addIntegers, isExactInteger, multiplyIntegers, subtractIntegers } from './integers.js';
import {
  addRationals,
  multiplyRationals,
  negateRational,
  rationalOf,
  reciprocalOf,
} from './rationals.js';
import {
  checkNumber,
  imaginaryPart,
  isExactNumber,
  isFiniteNumber,
  makeRectangular,
  realPart,
} from './tower.js';

export function add(a: Value, b: Value): SchemeNumber {
  if (isFlonum(a) && isFlonum(b)) return new Flonum(a.value + b.value);
  return addMixed(a, b);
}

export function subtract(a: Value, b: Value): SchemeNumber {
  if (isFlonum(a) && isFlonum(b)) return new Flonum(a.value - b.value);
  return subtractMixed(a, b);
}

export function multiply(a: Value, b: Value): SchemeNumber {
  if (isFlonum(a) && isFlonum(b)) return new Flonum(a.value * b.value);
  return multiplyMixed(a, b);
}

export function divide(a: Value, b: Value): SchemeNumber {
  if (isFlonum(a) && isFlonum(b)) return new Flonum(a.value / b.value);
  return divideMixed(a, b);
}

export function negate(a: Value): SchemeNumber {
  const z = checkNumber('-', a);
  if (!(z instanceof Complex)) return negateReal(z);
  return new Complex(negateReal(z.real), negateReal(z.imaginary));
}

export function square(z: SchemeNumber): SchemeNumber {
  return multiply(z, z);
}

export function sum(operands: Value[]): SchemeNumber {
  return operands.length === 0 ? 0 : combineFromLeft('+', add, operands);
}

export function product(operands: Value[]): SchemeNumber {
  return operands.length === 0 ? 1 : combineFromLeft('*', multiply, operands);
}

/** Takes at least one operand. */
export function difference(operands: Value[]): SchemeNumber {
  return operands.length === 1 ? negate(operands[0]) : combineFromLeft('-', subtract, operands);
}

/** Takes at least one operand. */
export function ratioOf(operands: Value[]): SchemeNumber {
  return operands.length === 1 ? divide(1, operands[0]) : combineFromLeft('/', divide, operands);
}

/** R6RS's division, which takes an exact zero beneath an inexact number for an inexact one. */
export function divideAsInR6rs(a: Value, b: Value): SchemeNumber {
  const isInexact = b === 0 && (isFlonum(a) || isInexactComplex(a));
  return divide(a, isInexact ? new Flonum(0) : b);
}

export function ratioAsInR6rs(operands: Value[]): SchemeNumber {
  return operands.length === 1 ? ratioOf(operands) : combineFromLeft('/', divideAsInR6rs, operands);
}

function combineFromLeft(who: string, combine: typeof add, operands: Value[]): SchemeNumber {
  let result = checkNumber(who, operands[0]);
  for (let i = 1; i < operands.length; i++) result = combine(result, operands[i]);
  return result;
}

/**
 * For an inexact operand and an exact one that is beyond the doubles: the result may be within
 * them. A zero that is a factor, an infinity and a NaN need only the other's sign.
 */
function combineAtExtremes(
  a: Real,
  b: Real,
  combine: (a: Real, b: Real) => Real,
  kind: 'terms' | 'factors',
): Real {
  const [x, y] = [clampedDouble(a), clampedDouble(b)];
  if (!Number.isFinite(x) || !Number.isFinite(y) || (kind === 'factors' && (x === 0 || y === 0))) {
    return combine(new Flonum(x), new Flonum(y));
  }
  return new Flonum(doubleOf(combine(exactReal('exact', a), exactReal('exact', b))));
}

export function addReals(a: Real, b: Real): Real {
  if (a instanceof Flonum || b instanceof Flonum) {
    if (isBeyondDoubles(a) || isBeyondDoubles(b)) return combineAtExtremes(a, b, addReals, 'terms');
    return new Flonum(doubleOf(a) + doubleOf(b));
  }
  return a instanceof Ratio || b instanceof Ratio ? addRationals(a, b) : addIntegers(a, b);
}

export function subtractReals(a: Real, b: Real): Real {
  if (a instanceof Flonum || b instanceof Flonum) {
    if (isBeyondDoubles(a) || isBeyondDoubles(b))
      return combineAtExtremes(a, b, subtractReals, 'terms');
    return new Flonum(doubleOf(a) - doubleOf(b));
  }
  if (a instanceof Ratio || b instanceof Ratio) return addRationals(a, negateRational(b));
  return subtractIntegers(a, b);
}

export function multiplyReals(a: Real, b: Real): Real {
  if (a instanceof Flonum || b instanceof Flonum) {
    if (isBeyondDoubles(a) || isBeyondDoubles(b))
      return combineAtExtremes(a, b, multiplyReals, 'factors');
    return new Flonum(doubleOf(a) * doubleOf(b));
  }
  return a instanceof Ratio || b instanceof Ratio
    ? multiplyRationals(a, b)
    : multiplyIntegers(a, b);
}

/** `b` is not an exact zero. */
export function divideReals(a: Real, b: Real): Real {
  if (a instanceof Flonum || b instanceof Flonum) {
    if (isBeyondDoubles(a) || isBeyondDoubles(b))
      return combineAtExtremes(a, b, divideReals, 'factors');
    return new Flonum(doubleOf(a) / doubleOf(b));
  }
  if (isExactInteger(a) && isExactInteger(b)) return rationalOf(a, b);
  return multiplyRationals(a, reciprocalOf(b));
}

export function negateReal(a: Real): Real {
  return a instanceof Flonum ? new Flonum(-a.value) : negateRational(a);
}

function isInexactComplex(z: Value): z is Complex & { real: Flonum; imaginary: Flonum } {
  return z instanceof Complex && isFlonum(z.real) && isFlonum(z.imaginary);
}

function addMixed(first: Value, second: Value): SchemeNumber {
  if (isExactInteger(first) && isExactInteger(second)) return addIntegers(first, second);
  if (isInexactComplex(first) && isInexactComplex(second)) {
    return inexactComplex(
      first.real.value + second.real.value,
      first.imaginary.value + second.imaginary.value,
    );
  }
  const a = checkNumber('+', first);
  const b = checkNumber('+', second);
  const real = addReals(realPart(a), realPart(b));
  if (!(a instanceof Complex || b instanceof Complex)) return real;
  // A real operand has no imaginary zero that could change the sign of the other's.
  if (!(a instanceof Complex)) return makeRectangular(real, imaginaryPart(b));
  return makeRectangular(
    real,
    b instanceof Complex ? addReals(a.imaginary, b.imaginary) : a.imaginary,
  );
}

function subtractMixed(first: Value, second: Value): SchemeNumber {
  if (isExactInteger(first) && isExactInteger(second)) return subtractIntegers(first, second);
  const a = checkNumber('-', first);
  const b = checkNumber('-', second);
  const real = subtractReals(realPart(a), realPart(b));
  if (!(a instanceof Complex || b instanceof Complex)) return real;
  if (!(b instanceof Complex)) return makeRectangular(real, imaginaryPart(a));
  return makeRectangular(
    real,
    a instanceof Complex ? subtractReals(a.imaginary, b.imaginary) : negateReal(b.imaginary),
  );
}

function multiplyMixed(first: Value, second: Value): SchemeNumber {
  if (isExactInteger(first) && isExactInteger(second)) return multiplyIntegers(first, second);
  const a = checkNumber('*', first);
  const b = checkNumber('*', second);
  if (a instanceof Complex)
    return b instanceof Complex ? multiplyComplex(a, b) : scaleComplex(a, b);
  return b instanceof Complex ? scaleComplex(b, a) : multiplyReals(a, b);
}

function divideMixed(first: Value, second: Value): SchemeNumber {
  const a = checkNumber('/', first);
  const b = checkNumber('/', second);
  if (b === 0) throw fault('/: division by zero:', a, b);
  if (b instanceof Complex) return divideByComplex(a, b);
  if (!(a instanceof Complex)) return divideReals(a, b);
  return makeRectangular(divideReals(a.real, b), divideReals(a.imaginary, b));
}

export function inexactComplex(real: number, imaginary: number): Complex {
  return new Complex(new Flonum(real), new Flonum(imaginary));
}

function scaleComplex(z: Complex, factor: Real): SchemeNumber {
  return makeRectangular(multiplyReals(z.real, factor), multiplyReals(z.imaginary, factor));
}

function multiplyComplex(first: Complex, second: Complex): SchemeNumber {
  const { real: a, imaginary: b } = first;
  const { real: c, imaginary: d } = second;
  if (isFlonum(a) && isFlonum(b) && isFlonum(c) && isFlonum(d)) {
    const real = a.value * c.value - b.value * d.value;
    const imaginary = a.value * d.value + b.value * c.value;
    const rounded = inexactComplex(real, imaginary);
    return Number.isFinite(real + imaginary)
      ? rounded
      : redoExactly(multiply, first, second, rounded);
  }
  const result = makeRectangular(
    subtractReals(multiplyReals(a, c), multiplyReals(b, d)),
    addReals(multiplyReals(a, d), multiplyReals(b, c)),
  );
  return isFiniteNumber(result) ? result : redoExactly(multiply, first, second, result);
}

/** For where a step on the way to `rounded` may have left the doubles, though the result does not. */
function redoExactly(
  combine: typeof multiply,
  a: SchemeNumber,
  b: SchemeNumber,
  rounded: SchemeNumber,
): SchemeNumber {
  if (!isFiniteNumber(a) || !isFiniteNumber(b)) return rounded;
  const exact = combine(toExact(a), toExact(b));
  // Only the rounded result knows the sign of a zero.
  const part = (of: typeof realPart): number =>
    of(exact) === 0 && doubleOf(of(rounded)) === 0 ? doubleOf(of(rounded)) : doubleOf(of(exact));
  return inexactComplex(part(realPart), part(imaginaryPart));
}

function divideByComplex(z: SchemeNumber, divisor: Complex): SchemeNumber {
  if (isExactNumber(z) && isExactNumber(divisor)) {
    const conjugate = new Complex(divisor.real, negateReal(divisor.imaginary));
    return divide(multiply(z, conjugate), multiply(divisor, conjugate));
  }
  const a = clampedDouble(realPart(z));
  const b = clampedDouble(imaginaryPart(z));
  const c = clampedDouble(divisor.real);
  const d = clampedDouble(divisor.imaginary);
  if (c === 0 && d === 0) return inexactComplex(a / c, b / c);
  if (Math.abs(c) === Infinity && Math.abs(d) === Infinity && isFiniteNumber(z)) {
    return inexactComplex(a / c + b / d, b / c - a / d);
  }
  const rounded = smithQuotient(a, b, c, d);
  const isSafe = isModerate(a) && isModerate(b) && isModerate(c) && isModerate(d);
  return isSafe ? rounded : redoExactly(divide, z, divisor, rounded);
}

/** (a + bi) / (c + di) by Smith's method, which scales by the larger part and squares nothing. */
function smithQuotient(a: number, b: number, c: number, d: number): Complex {
  if (Math.abs(c) >= Math.abs(d)) {
    const scale = c + d * (d / c);
    return inexactComplex((a + b * (d / c)) / scale, (b - a * (d / c)) / scale);
  }
  const scale = c * (c / d) + d;
  return inexactComplex((a * (c / d) + b) / scale, (b * (c / d) - a) / scale);
}
