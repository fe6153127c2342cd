/**
 * The sine, cosine and tangent of a real number. Rounding a large exact angle would turn it by any
 * amount, so its quarter turns are taken off first, with as many digits of pi as that needs.
 */
import { Flonum, type Real } from '../values.js';
import { doubleOf, nearestDouble } from './exactness.js';
import { bigintOf, bitLength, integerMagnitude } from './integers.js';
import { denominatorOf, numeratorOf, type Rational } from './rationals.js';

function needsReduction(x: Real): x is Rational {
  return typeof x !== 'number' && !(x instanceof Flonum) && Math.abs(doubleOf(x)) > 1024;
}

export function realSine(x: Real): number {
  return needsReduction(x) ? turnedSine(x, 0n) : Math.sin(doubleOf(x));
}

export function realCosine(x: Real): number {
  return needsReduction(x) ? turnedSine(x, 1n) : Math.cos(doubleOf(x));
}

export function realTangent(x: Real): number {
  return needsReduction(x) ? turnedSine(x, 0n) / turnedSine(x, 1n) : Math.tan(doubleOf(x));
}

/** The sine of `x` and so many quarter turns more. */
function turnedSine(x: Rational, extraQuarters: bigint): number {
  const [top, bottom] = [bigintOf(numeratorOf(x)), bigintOf(denominatorOf(x))];
  // The more digits a fraction has, the nearer it can come to a multiple of pi.
  const bits = 2 * bitLength(integerMagnitude(top)) + 128;
  const angle = (top << BigInt(bits)) / bottom;
  const quarter = 8n * inverseArcTangent(5n, bits) - 2n * inverseArcTangent(239n, bits);
  const quarters = (angle + (top < 0n ? -quarter : quarter) / 2n) / quarter;
  const rest = nearestDouble(angle - quarters * quarter, 1n << BigInt(bits));
  const quadrant = Number((quarters + extraQuarters) & 3n);
  const size = quadrant % 2 === 0 ? Math.sin(rest) : Math.cos(rest);
  return quadrant < 2 ? size : -size;
}

/** The arc tangent of 1/n, times 2 to the `bits`, for Machin's formula. */
function inverseArcTangent(n: bigint, bits: number): bigint {
  const factor = -n * n;
  // Each term is the one before times (2k - 1) / ((2k + 1) factor). Summing by halves makes the
  // work a few large multiplications.
  const sumOf = (from: number, to: number): [top: bigint, bottom: bigint, sum: bigint] => {
    if (to - from === 1) {
      const top = BigInt(2 * from - 1);
      return [top, (top + 2n) * factor, top];
    }
    const middle = (from + to) >> 1;
    const [top, bottom, sum] = sumOf(from, middle);
    const [laterTop, laterBottom, laterSum] = sumOf(middle, to);
    return [top * laterTop, bottom * laterBottom, sum * laterBottom + top * laterSum];
  };
  const [, bottom, sum] = sumOf(1, Math.ceil(bits / Math.log2(Number(-factor))) + 2);
  return ((bottom + sum) << BigInt(bits)) / (bottom * n);
}
