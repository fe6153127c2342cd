/** The numeric procedures beyond generic arithmetic: classes, exactness, rounding and text. */
import { square } from '../../../runtime/numbers/arithmetic.js';
import { absoluteValue, greatestOf, leastOf } from '../../../runtime/numbers/compare.js';
import {
  floorQuotient,
  greatestCommonDivisor,
  leastCommonMultiple,
} from '../../../runtime/numbers/division.js';
import { toExact, toInexact } from '../../../runtime/numbers/exactness.js';
import { ceilingOf, floorOf, roundingOf, truncationOf } from '../../../runtime/numbers/rounding.js';
import {
  isExactNumber,
  isFiniteNumber,
  isInfiniteNumber,
  isNotANumber,
  isRationalNumber,
  isWholeNumber,
} from '../../../runtime/numbers/tower.js';
import type { Real, SchemeNumber, Value } from '../../../runtime/values.js';
import { hasClass } from '../class-tests.js';
import { fails, pure, reading } from '../entry.js';
import { choose, chooseSafely, fixnumCase, flonumCase } from '../numeric-cases.js';
import type { Primitive } from '../primitive.js';
import { Type } from '../types.js';

const { any, boolean, complex, exactInteger, fixnum, flonum, number, ratio, real, string } = Type;
const exactReal = exactInteger | ratio;
const whole = exactInteger | flonum;

/** `forFixnums` is its answer for every fixnum, and `onDouble` its JavaScript for a flonum. */
function numberClass(
  name: string,
  domain: Type,
  js: string,
  fold: (value: never) => boolean,
  forFixnums: boolean,
  onDouble: (x: string) => string,
): Primitive {
  return pure(name, [domain], boolean, js, {
    fold,
    inline: (types) =>
      chooseSafely([fixnumCase(types, `${forFixnums}`), flonumCase(types, onDouble)], js),
  });
}

const classes = [
  numberClass(
    'integer?',
    any,
    'isWholeNumber($0)',
    isWholeNumber,
    true,
    (x) => `Number.isInteger(${x})`,
  ),
  numberClass(
    'rational?',
    any,
    'isRationalNumber($0)',
    isRationalNumber,
    true,
    (x) => `Number.isFinite(${x})`,
  ),
  numberClass('exact?', number, 'isExactNumber($0)', isExactNumber, true, () => 'false'),
  numberClass(
    'inexact?',
    number,
    '!isExactNumber($0)',
    (z) => !isExactNumber(z),
    false,
    () => 'true',
  ),
  numberClass(
    'finite?',
    number,
    'isFiniteNumber($0)',
    isFiniteNumber,
    true,
    (x) => `Number.isFinite(${x})`,
  ),
  numberClass(
    'infinite?',
    number,
    'isInfiniteNumber($0)',
    isInfiniteNumber,
    false,
    (x) => `Math.abs(${x}) === Infinity`,
  ),
  numberClass('nan?', number, 'isNotANumber($0)', isNotANumber, false, (x) => `Number.isNaN(${x})`),
];

function rounding(
  name: string,
  slow: string,
  fold: (x: Real) => Real,
  onDouble: string,
): Primitive {
  return pure(name, [real], whole, `${slow}($0)`, {
    resultFor: ([x]) => (x & whole) | (x & ratio ? exactInteger : Type.none),
    rangeFor: ([x]) => x,
    fold,
    inline: (types) =>
      chooseSafely(
        [fixnumCase(types, '$0'), flonumCase(types, (x) => `new Flonum(${onDouble}(${x}))`)],
        `${slow}($0)`,
      ),
  });
}

function extreme(name: 'min' | 'max'): Primitive {
  const [operator, binary, variadic, fold] =
    name === 'max'
      ? ['>', 'greaterOfTwo', 'greatestOf', greatestOf]
      : ['<', 'lesserOfTwo', 'leastOf', leastOf];
  return pure(name, [real], real, `${variadic}($0, $rest)`, {
    rest: real,
    checksItself: true,
    split: 'fold',
    resultFor: (types) =>
      types.reduce((a, b) => a | b) & (types.every((type) => type & exactReal) ? real : flonum),
    rangeFor: (ranges) => ({
      low: Math[name](...ranges.map(({ low }) => low)),
      high: Math[name](...ranges.map(({ high }) => high)),
    }),
    fold: (first: Value, ...others: Value[]) => fold(first, others),
    inline(types) {
      if (types.length !== 2) return undefined;
      const fixnums = fixnumCase(types, `($0 ${operator} $1 ? $0 : $1)`);
      const flonums = flonumCase(types, (a, b) => `new Flonum(Math.${name}(${a}, ${b}))`);
      return choose([fixnums, flonums], `${binary}($0, $1)`);
    },
  });
}

function wholeResult(types: readonly Type[]): Type {
  const isExact = types.every((type) => type & exactInteger);
  return (
    (isExact ? exactInteger : Type.none) |
    (types.some((type) => type & flonum) ? flonum : Type.none)
  );
}

/**
 * `onNaturals` is right for a dividend that is not negative and fits 32 bits, and a positive
 * divisor.
 */
function division(
  name: string,
  slow: string,
  onNaturals: string,
  fold?: typeof floorQuotient,
): Primitive {
  return pure(name, [real, real], whole, slow, {
    ...fails,
    checksItself: true,
    resultFor: wholeResult,
    fold,
    inline: (types) =>
      choose([fixnumCase(types, onNaturals, '($0 & 0x7fffffff) === $0', '$1 > 0')], slow),
  });
}

function divisorFold(name: string, js: string, fold: (operands: Value[]) => Value): Primitive {
  return pure(name, [], whole, `${js}($rest)`, {
    ...fails,
    rest: real,
    resultFor: wholeResult,
    fold: (...operands: Value[]) => fold(operands),
  });
}

export const numberPrimitives: readonly Primitive[] = [
  ...classes,
  pure('exact', [number], exactReal | complex, 'toExact($0)', {
    ...fails,
    resultFor: ([z]) =>
      (z & exactReal) | (z & (flonum | complex) ? exactReal | (z & complex) : Type.none),
    fold: toExact,
    inline(types) {
      const small = {
        guards: [hasClass('$0', 'Flonum', types[0]), '($t = $0.value | 0) === $0.value'],
        js: '$t',
      };
      return choose(
        [fixnumCase(types, '$0'), types[0] & flonum ? small : undefined],
        'toExact($0)',
      );
    },
  }),
  pure('inexact', [number], flonum | complex, 'toInexact($0)', {
    resultFor: ([z]) => (z & real ? flonum : Type.none) | (z & complex),
    fold: toInexact,
    inline: (types) =>
      chooseSafely(
        [fixnumCase(types, 'new Flonum($0)'), flonumCase(types, () => '$0')],
        'toInexact($0)',
      ),
  }),
  rounding('floor', 'floorOf', floorOf, 'Math.floor'),
  rounding('ceiling', 'ceilingOf', ceilingOf, 'Math.ceil'),
  rounding('truncate', 'truncationOf', truncationOf, 'Math.trunc'),
  rounding('round', 'roundingOf', roundingOf, 'roundToEven'),
  pure('abs', [real], real, 'absoluteValue($0)', {
    resultFor: ([x]) => x & real,
    rangeFor: ([{ low, high }]) => ({ low: 0, high: Math.max(-low, high) }),
    fold: absoluteValue,
    inline: (types) =>
      chooseSafely(
        [fixnumCase(types, 'Math.abs($0)'), flonumCase(types, (x) => `new Flonum(Math.abs(${x}))`)],
        'absoluteValue($0)',
      ),
  }),
  extreme('min'),
  extreme('max'),
  pure('square', [number], number, 'square($0)', {
    ...fails,
    resultFor: ([z]) =>
      z & complex ? number : (z & real) | (z & fixnum ? exactInteger : Type.none),
    fold: (z: SchemeNumber) => (typeof z === 'number' ? square(z) : undefined),
    inline: (types) =>
      choose(
        [
          fixnumCase(types, '$t', `($t = $0 * $0) <= ${Number.MAX_SAFE_INTEGER}`),
          flonumCase(types, (x) => `new Flonum(${x} * ${x})`),
        ],
        'square($0)',
      ),
  }),
  division('floor-quotient', 'floorQuotient($0, $1)', '($0 / $1) | 0', floorQuotient),
  division('floor-remainder', 'modulo($0, $1, "floor-remainder")', '$0 % $1'),
  division('truncate-quotient', 'quotient($0, $1, "truncate-quotient")', '($0 / $1) | 0'),
  division('truncate-remainder', 'remainder($0, $1, "truncate-remainder")', '$0 % $1'),
  divisorFold('gcd', 'greatestCommonDivisor', greatestCommonDivisor),
  divisorFold('lcm', 'leastCommonMultiple', leastCommonMultiple),
  pure('numerator', [real], whole, 'fractionPart("numerator", $0)', fails),
  pure('denominator', [real], whole, 'fractionPart("denominator", $0)', fails),
  pure('rationalize', [real, real], real, 'rationalize($0, $1)'),
  // Operand 0 must not be negative.
  reading('%root-and-remainder', [exactInteger], Type.pair, 'rootAndRemainder($0)', {
    flow: (flow) =>
      flow.allocate(Type.pair, { car: flow.atoms(exactInteger), cdr: flow.atoms(exactInteger) }),
  }),
  reading('number->string', [number, fixnum], string, 'numberToString($0, $1)', {
    ...fails,
    optional: 1,
  }),
  reading('string->number', [string, fixnum], number | Type.false, 'stringToNumber($0, $1)', {
    ...fails,
    optional: 1,
  }),
];
