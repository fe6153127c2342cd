/** a * b + c, reduced by a modulus or a mask, without a bigint where the product is past 2^53. */
import type { Value } from '../values.js';
import { add, multiply } from './arithmetic.js';

/** Up to here, a quotient that is computed in doubles is off by one at most. */
export const widestModulus = 2 ** 50;

/** What `partial` stands for. It is NaN in place of a result too large for a fixnum. */
export function widened(partial: Value, a: Value, b: Value, c: Value): Value {
  return Number.isNaN(partial) ? add(multiply(a, b), c) : partial;
}

/** Cheaper than `%`, which V8 leaves to the C library once an operand is past 32 bits. */
function floorModulo(n: number, m: number): number {
  if (n >= 0) return n < m ? n : n - Math.floor(n / m) * m;
  const shortfall = floorModulo(-n, m);
  return shortfall === 0 ? 0 : m - shortfall;
}

/** The upper 26 bits, as Veltkamp splits a double. */
function upperHalf(x: number): number {
  const scaled = x * (2 ** 27 + 1);
  return scaled - (scaled - x);
}

/** What rounding took from x * y (Dekker, "A floating-point technique", 1971). */
function productError(x: number, y: number): number {
  const xHigh = upperHalf(x);
  const yHigh = upperHalf(y);
  const xLow = x - xHigh;
  const yLow = y - yHigh;
  return xHigh * yHigh - x * y + xHigh * yLow + xLow * yHigh + xLow * yLow;
}

/** For fixnums, with `m` from 1 to `widestModulus`. */
export function productModulo(a: number, b: number, c: number, m: number): number {
  const x = floorModulo(a, m);
  const y = floorModulo(b, m);
  const quotient = Math.floor((x * y) / m);
  const rest = x * y - quotient * m + (productError(x, y) - productError(quotient, m));
  return floorModulo(rest + floorModulo(c, m), m) + 0;
}
