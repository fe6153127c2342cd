/**
 * Exponentials, logarithms and trigonometry. The results are always inexact, and are complex only
 * where the real function is not defined. The complex cases follow the definitions in R7RS.
 */
import { fault } from '../errors.js';
import { Complex, Flonum, type Integer, type Real, type SchemeNumber } from '../values.js';
import {
  add,
  divide,
  divideReals,
  inexactComplex,
  multiply,
  square,
  subtract,
} from './arithmetic.js';
import { absoluteValue, isNegative } from './compare.js';
import { doubleOf } from './exactness.js';
import { bigintOf, bitLength } from './integers.js';
import { angleOf } from './polar.js';
import { denominatorOf, numeratorOf } from './rationals.js';
import { magnitudeOf, squareRoot } from './roots.js';
import { imaginaryPart, realPart } from './tower.js';

function partsOf(z: SchemeNumber): [number, number] {
  return [doubleOf(realPart(z)), doubleOf(imaginaryPart(z))];
}

export function exponential(z: SchemeNumber): SchemeNumber {
  if (!(z instanceof Complex)) return new Flonum(Math.exp(doubleOf(z)));
  const [x, y] = partsOf(z);
  return inexactComplex(Math.exp(x) * Math.cos(y), Math.exp(x) * Math.sin(y));
}

function integerLogarithm(n: Integer): number {
  const dropped = Math.max(bitLength(n) - 1000, 0);
  return Math.log(Number(bigintOf(n) >> BigInt(dropped))) + dropped * Math.LN2;
}

/** For what is not negative. An exact operand may be far beyond the doubles. */
export function realLogarithm(x: Real): number {
  const near = doubleOf(x);
  if (x instanceof Flonum || (near > 1e-300 && near < 1e300)) return Math.log(near);
  return integerLogarithm(numeratorOf(x)) - integerLogarithm(denominatorOf(x));
}

export function logarithm(z: SchemeNumber, base?: SchemeNumber): SchemeNumber {
  if (base !== undefined) return logarithmToBase(z, base);
  if (z instanceof Complex) {
    return inexactComplex(realLogarithm(magnitudeOf(z)), doubleOf(angleOf(z)));
  }
  if (isNegative(z)) return inexactComplex(realLogarithm(absoluteValue(z)), Math.PI);
  return new Flonum(realLogarithm(z));
}

function logarithmToBase(z: SchemeNumber, base: SchemeNumber): SchemeNumber {
  // A quotient of logarithms would make that of 1000 to base 10 a little under 3.
  if (!(z instanceof Complex || base instanceof Complex)) {
    const x = doubleOf(z);
    if (x > 0 && x < Infinity && doubleOf(base) === 10) return new Flonum(Math.log10(x));
    if (x > 0 && x < Infinity && doubleOf(base) === 2) return new Flonum(Math.log2(x));
  }
  return divide(logarithm(z), logarithm(base));
}

export function sine(z: SchemeNumber): SchemeNumber {
  if (!(z instanceof Complex)) return new Flonum(Math.sin(doubleOf(z)));
  const [x, y] = partsOf(z);
  return inexactComplex(Math.sin(x) * Math.cosh(y), Math.cos(x) * Math.sinh(y));
}

export function cosine(z: SchemeNumber): SchemeNumber {
  if (!(z instanceof Complex)) return new Flonum(Math.cos(doubleOf(z)));
  const [x, y] = partsOf(z);
  return inexactComplex(Math.cos(x) * Math.cosh(y), -Math.sin(x) * Math.sinh(y));
}

export function tangent(z: SchemeNumber): SchemeNumber {
  if (!(z instanceof Complex)) return new Flonum(Math.tan(doubleOf(z)));
  const [x, y] = partsOf(z);
  const scale = Math.cos(2 * x) + Math.cosh(2 * y);
  if (scale === Infinity) return inexactComplex(0, Math.sign(y));
  return inexactComplex(Math.sin(2 * x) / scale, Math.sinh(2 * y) / scale);
}

function timesI(z: SchemeNumber): SchemeNumber {
  const [x, y] = partsOf(z);
  return inexactComplex(-y, x);
}

function isOutsideUnitInterval(z: SchemeNumber): boolean {
  return z instanceof Complex || Math.abs(doubleOf(z)) > 1;
}

export function arcSine(z: SchemeNumber): SchemeNumber {
  if (!isOutsideUnitInterval(z)) return new Flonum(Math.asin(doubleOf(realPart(z))));
  const [x, y] = partsOf(z);
  if (y === 0 && Math.abs(x) > 1) {
    return inexactComplex((Math.sign(x) * Math.PI) / 2, -Math.sign(x) * Math.acosh(Math.abs(x)));
  }
  // The function is odd, and its formula loses no digits in the lower half-plane.
  if (y > 0) return multiply(-1, arcSine(multiply(-1, z)));
  return multiply(-1, timesI(logarithm(add(timesI(z), squareRoot(subtract(1, square(z)))))));
}

export function arcCosine(z: SchemeNumber): SchemeNumber {
  if (!isOutsideUnitInterval(z)) return new Flonum(Math.acos(doubleOf(realPart(z))));
  return subtract(new Flonum(Math.PI / 2), arcSine(z));
}

export function arcTangent(z: SchemeNumber, x?: Real): SchemeNumber {
  if (x !== undefined) {
    if (z instanceof Complex) throw fault('atan: expected a real number, got', z);
    if (typeof x === 'number' || x instanceof Flonum || z instanceof Flonum) {
      return new Flonum(Math.atan2(doubleOf(z), doubleOf(x)));
    }
    // Exact operands may both be beyond the doubles, though their ratio is not.
    return new Flonum(
      Math.atan2(doubleOf(divideReals(z, absoluteValue(x))), isNegative(x) ? -1 : 1),
    );
  }
  if (!(z instanceof Complex)) return new Flonum(Math.atan(doubleOf(z)));
  const turned = timesI(z);
  return multiply(
    timesI(subtract(logarithm(subtract(1, turned)), logarithm(add(1, turned)))),
    new Flonum(0.5),
  );
}
