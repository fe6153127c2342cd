/**
 * Exact rationals, integers among them. Common factors are cancelled before multiplying, which
 * keeps the operands of each gcd small. Nothing here checks its operands.
 */
import { Ratio, type Integer } from '../values.js';
import { integerGcd } from './gcd.js';
import { addIntegers, divideIntegers, multiplyIntegers, negateInteger } from './integers.js';

export type Rational = Integer | Ratio;

export function numeratorOf(a: Rational): Integer {
  return a instanceof Ratio ? a.numerator : a;
}

export function denominatorOf(a: Rational): Integer {
  return a instanceof Ratio ? a.denominator : 1;
}

/** For parts that have no common factor. */
export function reducedRational(top: Integer, bottom: Integer): Rational {
  if (bottom < 0) return reducedRational(negateInteger(top), negateInteger(bottom));
  return bottom === 1 ? top : new Ratio(top, bottom);
}

/** `bottom` is not zero. */
export function rationalOf(top: Integer, bottom: Integer): Rational {
  const common = integerGcd(top, bottom);
  return reducedRational(divideIntegers(top, common), divideIntegers(bottom, common));
}

export function addRationals(a: Rational, b: Rational): Rational {
  const common = integerGcd(denominatorOf(a), denominatorOf(b));
  const onlyInA = divideIntegers(denominatorOf(a), common);
  const onlyInB = divideIntegers(denominatorOf(b), common);
  const top = addIntegers(
    multiplyIntegers(numeratorOf(a), onlyInB),
    multiplyIntegers(numeratorOf(b), onlyInA),
  );
  const cancelled = integerGcd(top, common);
  return reducedRational(
    divideIntegers(top, cancelled),
    multiplyIntegers(onlyInA, divideIntegers(denominatorOf(b), cancelled)),
  );
}

export function negateRational(a: Rational): Rational {
  return a instanceof Ratio
    ? new Ratio(negateInteger(a.numerator), a.denominator)
    : negateInteger(a);
}

export function multiplyRationals(a: Rational, b: Rational): Rational {
  const first = integerGcd(numeratorOf(a), denominatorOf(b));
  const second = integerGcd(numeratorOf(b), denominatorOf(a));
  return reducedRational(
    multiplyIntegers(divideIntegers(numeratorOf(a), first), divideIntegers(numeratorOf(b), second)),
    multiplyIntegers(
      divideIntegers(denominatorOf(a), second),
      divideIntegers(denominatorOf(b), first),
    ),
  );
}

/** `a` is not zero. */
export function reciprocalOf(a: Rational): Rational {
  return reducedRational(denominatorOf(a), numeratorOf(a));
}
