/** Powers, roots, the transcendental functions, and the parts of complex numbers. */
import { power } from '../../../runtime/numbers/powers.js';
import { squareRoot } from '../../../runtime/numbers/roots.js';
import { imaginaryPart, makeRectangular, realPart } from '../../../runtime/numbers/tower.js';
import { Flonum, type SchemeNumber } from '../../../runtime/values.js';
import { fails, pure } from '../entry.js';
import { choose, chooseSafely, flonumCase, type Case } from '../numeric-cases.js';
import type { Primitive } from '../primitive.js';
import { isSubtype, Type } from '../types.js';

const { complex, exactInteger, fixnum, flonum, number, ratio, real } = Type;
const inexact = flonum | complex;

function mathCase(name: string, types: readonly Type[]): Case | undefined {
  return flonumCase(types, (...doubles) => `new Flonum(Math.${name}(${doubles.join(', ')}))`);
}

/** For a function that is real where its operand has this `relation` to zero. */
function realCase(name: string, relation: '>' | '>=', types: readonly Type[]): Case | undefined {
  const found = mathCase(name, types);
  return found && { ...found, guards: [...found.guards, `$0.value ${relation} 0`] };
}

function realWhereReal([z]: readonly Type[]): Type {
  return (z & real ? flonum : Type.none) | (z & complex);
}

/** A function that is real for every real operand. */
function entire(name: string, slow: string): Primitive {
  return pure(name, [number], inexact, `${slow}($0)`, {
    resultFor: realWhereReal,
    inline: (types) => chooseSafely([mathCase(name, types)], `${slow}($0)`),
  });
}

function powerResult([base, exponent]: readonly Type[]): Type {
  if (base & complex || !isSubtype(exponent & number, exactInteger)) return number;
  return (base & flonum) | (base & (exactInteger | ratio) ? exactInteger | ratio : Type.none);
}

function isSmall(z: SchemeNumber): boolean {
  return typeof z === 'number' || z instanceof Flonum;
}

export const inexactPrimitives: readonly Primitive[] = [
  pure('expt', [number, number], number, 'power($0, $1)', {
    ...fails,
    resultFor: powerResult,
    fold: (base: SchemeNumber, exponent: SchemeNumber) =>
      isSmall(base) && typeof exponent === 'number' && Math.abs(exponent) <= 128
        ? power(base, exponent)
        : undefined,
  }),
  pure('sqrt', [number], number, 'squareRoot($0)', {
    resultFor: ([z]) => (isSubtype(z & number, flonum) ? inexact : number),
    fold: (z: SchemeNumber) => (isSmall(z) ? squareRoot(z) : undefined),
    inline: (types) => chooseSafely([realCase('sqrt', '>=', types)], 'squareRoot($0)'),
  }),
  entire('exp', 'exponential'),
  entire('sin', 'sine'),
  entire('cos', 'cosine'),
  entire('tan', 'tangent'),
  pure('log', [number, number], inexact, 'logarithm($0, $1)', {
    optional: 1,
    inline: (types) =>
      types.length === 1 ? chooseSafely([realCase('log', '>', types)], 'logarithm($0)') : undefined,
  }),
  pure('asin', [number], inexact, 'arcSine($0)'),
  pure('acos', [number], inexact, 'arcCosine($0)'),
  pure('atan', [number, real], inexact, 'arcTangent($0, $1)', {
    ...fails,
    optional: 1,
    resultFor: realWhereReal,
    inline: (types) =>
      types.length === 1
        ? choose([mathCase('atan', types)], 'arcTangent($0)')
        : choose([mathCase('atan2', types)], 'arcTangent($0, $1)'),
  }),

  pure('make-rectangular', [real, real], number, 'makeRectangular($0, $1)', {
    resultFor: ([x, y]) => complex | (y & fixnum ? x & real : Type.none),
    fold: makeRectangular,
  }),
  pure('make-polar', [real, real], number, 'makePolar($0, $1)'),
  pure('real-part', [number], real, 'realPart($0)', { fold: realPart }),
  pure('imag-part', [number], real, 'imaginaryPart($0)', { fold: imaginaryPart }),
  pure('magnitude', [number], real, 'magnitudeOf($0)'),
  pure('angle', [number], fixnum | flonum, 'angleOf($0)'),
];
