/**
 * Exact integers as two's-complement bit strings. A fixnum has more bits than JavaScript's
 * operators take, so it is split into its low 32 and the rest; only a bignum needs bigints.
 */
import { wrongType } from '../errors.js';
import type { Integer, Value } from '../values.js';
import {
  bigintOf,
  bitLength,
  checkIntegerBits,
  fixnumOf,
  integerMagnitude,
  integerOf,
  integerOfDouble,
  isExactInteger,
  subtractIntegers,
} from './integers.js';

function checkExactInteger(who: string, value: Value): Integer {
  if (isExactInteger(value)) return value;
  throw wrongType(who, 'an exact integer', value);
}

function highBits(n: number): number {
  return Math.floor(n / 0x100000000);
}

/** The result can be -2^53, which is no fixnum. */
function joinBits(high: number, low: number): Integer {
  return integerOfDouble(high * 0x100000000 + (low >>> 0));
}

function bitsOf(who: string, value: Value): bigint {
  return bigintOf(checkExactInteger(who, value));
}

export function bitwiseAnd(a: Value, b: Value): Integer {
  if (typeof a === 'number' && typeof b === 'number')
    return joinBits(highBits(a) & highBits(b), a & b);
  return integerOf(bitsOf('bitwise-and', a) & bitsOf('bitwise-and', b));
}

export function bitwiseOr(a: Value, b: Value): Integer {
  if (typeof a === 'number' && typeof b === 'number')
    return joinBits(highBits(a) | highBits(b), a | b);
  return integerOf(bitsOf('bitwise-ior', a) | bitsOf('bitwise-ior', b));
}

export function bitwiseXor(a: Value, b: Value): Integer {
  if (typeof a === 'number' && typeof b === 'number')
    return joinBits(highBits(a) ^ highBits(b), a ^ b);
  return integerOf(bitsOf('bitwise-xor', a) ^ bitsOf('bitwise-xor', b));
}

export function bitwiseNot(n: Integer): Integer {
  return subtractIntegers(-1, n);
}

/** Looking one up is much quicker than `**`. */
const powersOfTwo = Array.from({ length: 64 }, (_, exponent) => 2 ** exponent);

export function arithmeticShift(n: Integer, count: Integer): Integer {
  if (typeof n === 'number' && typeof count === 'number' && count > -64 && count < 64) {
    if (count < 0) return fixnumOf(Math.floor(n / powersOfTwo[-count]));
    return integerOfDouble(n * powersOfTwo[count]);
  }
  if (n === 0) return 0;
  if (count > 1024) {
    checkIntegerBits('arithmetic-shift', bitLength(integerMagnitude(n)) + Number(count), n, count);
  }
  return integerOf(bigintOf(n) << bigintOf(count));
}

/** The bits that differ from the sign. */
function significantBits(n: Integer): Integer {
  return n < 0 ? bitwiseNot(n) : n;
}

export function integerLength(n: Integer): number {
  return bitLength(significantBits(n));
}

function countOnes(word: number): number {
  let count = 0;
  for (; word !== 0; word &= word - 1) count++;
  return count;
}

export function bitCount(n: Integer): number {
  const bits = significantBits(n);
  if (typeof bits === 'number') return countOnes(bits | 0) + countOnes(highBits(bits));
  let count = 0;
  for (const digit of bits.toString(16)) count += countOnes(parseInt(digit, 16));
  return count;
}
