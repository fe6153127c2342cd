/**
 * Exact integers. Each has one form: a number while it is safe and a bigint beyond, so `===`
 * compares them. The operations here take and return that form, and check nothing.
 */
import { fault } from '../errors.js';
import type { Integer, Value } from '../values.js';

const largestFixnum = 9007199254740991;

/** V8's limit on the size of a bigint. */
const maximumIntegerBits = 2 ** 30;

export function isExactInteger(value: Value): value is Integer {
  return typeof value === 'number' || typeof value === 'bigint';
}

export function integerOf(value: bigint): Integer {
  return value <= 9007199254740991n && value >= -9007199254740991n ? Number(value) : value;
}

/** A whole, safe double as a fixnum: never -0, and one of V8's small integers if it fits. */
export function fixnumOf(value: number): number {
  const small = value | 0;
  return small === value ? small : value;
}

/** For any finite whole double. */
export function integerOfDouble(value: number): Integer {
  return Math.abs(value) <= largestFixnum ? fixnumOf(value) : BigInt(value);
}

/** Quicker than `BigInt` for what is one already. */
export function bigintOf(value: Integer): bigint {
  return typeof value === 'bigint' ? value : BigInt(value);
}

export function addIntegers(a: Integer, b: Integer): Integer {
  if (typeof a === 'number' && typeof b === 'number' && Math.abs(a + b) <= largestFixnum) {
    return fixnumOf(a + b);
  }
  return integerOf(bigintOf(a) + bigintOf(b));
}

export function subtractIntegers(a: Integer, b: Integer): Integer {
  if (typeof a === 'number' && typeof b === 'number' && Math.abs(a - b) <= largestFixnum) {
    return fixnumOf(a - b);
  }
  return integerOf(bigintOf(a) - bigintOf(b));
}

export function multiplyIntegers(a: Integer, b: Integer): Integer {
  if (typeof a === 'number' && typeof b === 'number' && Math.abs(a * b) <= largestFixnum) {
    return fixnumOf(a * b);
  }
  return integerOf(bigintOf(a) * bigintOf(b));
}

export function negateInteger(a: Integer): Integer {
  return typeof a === 'number' ? 0 - a : -a;
}

export function integerMagnitude(a: Integer): Integer {
  return a < 0 ? -a : a;
}

/** Rounds toward zero. Dividing safe integers as doubles never rounds across a whole number. */
export function divideIntegers(a: Integer, b: Integer): Integer {
  if (typeof a === 'number' && typeof b === 'number') return fixnumOf(Math.trunc(a / b));
  return integerOf(shortQuotient(a, b) ?? bigintOf(a) / bigintOf(b));
}

/** Has the sign of `a`. */
export function integerRemainder(a: Integer, b: Integer): Integer {
  if (typeof a === 'number' && typeof b === 'number') {
    // Past 32 bits, V8 leaves % to the C library, which is far slower.
    return fixnumOf(a - Math.trunc(a / b) * b);
  }
  const quotient = shortQuotient(a, b);
  if (quotient === undefined) return integerOf(bigintOf(a) % bigintOf(b));
  return integerOf(bigintOf(a) - quotient * bigintOf(b));
}

/** From here on V8 divides recursively, which takes as long for a short quotient as for a long one. */
const longDivisor = 1n << 3584n;
const spareBits = 64;

/** The quotient of two long numbers of nearly one length, if their leading digits settle it. */
function shortQuotient(a: Integer, b: Integer): bigint | undefined {
  if (typeof b === 'number' || b < longDivisor || typeof a === 'number' || a < b) return undefined;
  const divisorBits = bitLength(b);
  const quotientBits = bitLength(a) - divisorBits;
  if (quotientBits > divisorBits / 4) return undefined;
  const dropped = BigInt(divisorBits - quotientBits - spareBits);
  const [dividend, divisor] = [a >> dropped, b >> dropped];
  const least = dividend / (divisor + 1n);
  return (least + 1n) * divisor > dividend ? least : undefined;
}

/** Has the sign of `b`. */
export function integerModulo(a: Integer, b: Integer): Integer {
  const rest = integerRemainder(a, b);
  return rest !== 0 && rest < 0 !== b < 0 ? addIntegers(rest, b) : rest;
}

/** Rounds toward minus infinity. */
export function floorDivideIntegers(a: Integer, b: Integer): Integer {
  const truncated = divideIntegers(a, b);
  const isAbove = a < 0 !== b < 0 && integerRemainder(a, b) !== 0;
  return isAbove ? subtractIntegers(truncated, 1) : truncated;
}

/** The number of binary digits of a non-negative integer. */
export function bitLength(a: Integer): number {
  if (typeof a === 'number') {
    return a < 2 ** 32 ? 32 - Math.clz32(a) : 64 - Math.clz32(a / 2 ** 32);
  }
  // A shift costs only as much as its result is long.
  let [top, bits] = [a, 0];
  for (let step = a < longDivisor ? 2048 : maximumIntegerBits / 2; step >= 32; step /= 2) {
    const rest = top >> BigInt(step);
    if (rest !== 0n) [top, bits] = [rest, bits + step];
  }
  return bits + bitLength(Number(top));
}

/** Refuses at once a result that V8 would refuse only after minutes of work. */
export function checkIntegerBits(who: string, bits: number, ...operands: Value[]): void {
  if (bits >= maximumIntegerBits) throw fault(`${who}: the result is too large:`, ...operands);
}
