/**
 * Powers of doubles. V8's `**` can be off in the last place, so that 10 to the -5 is not 1e-5. A
 * whole power is worked out here by repeated squaring in twice the precision, and rounded once.
 */

const largestRefinedExponent = 1024;

/** By how much the double `a * b` falls short of the true product (Dekker's method). */
export function productError(a: number, b: number): number {
  const aHigh = highHalf(a);
  const bHigh = highHalf(b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** The leading 26 bits. */
function highHalf(a: number): number {
  const scaled = a * 134217729;
  return scaled - (scaled - a);
}

export function doublePower(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  // JavaScript alone makes these NaN.
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
  const count = Math.abs(exponent);
  if (!Number.isInteger(count) || count > largestRefinedExponent) return base ** exponent;

  // The power so far is `high + low`.
  let high = 1;
  let low = 0;
  for (let bit = 31 - Math.clz32(count); bit >= 0; bit--) {
    low = productError(high, high) + 2 * high * low;
    high *= high;
    if (((count >> bit) & 1) === 0) continue;
    low = productError(high, base) + low * base;
    high *= base;
  }
  // Near the ends of the doubles the corrections overflow or vanish.
  if (!(Math.abs(high) > 1e-280 && Math.abs(high) < 1e280)) return base ** exponent;
  if (exponent >= 0) return high + low;
  const inverse = 1 / high;
  return inverse + inverse * (1 - inverse * high - productError(inverse, high) - inverse * low);
}
