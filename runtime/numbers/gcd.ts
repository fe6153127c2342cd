/**
 * Greatest common divisors, where rational arithmetic spends its time. Bignums use Lehmer's method
 * (Knuth, volume 2, section 4.5.2): many steps of Euclid's algorithm are found from the leading
 * digits alone, in doubles, and applied to the whole numbers at once.
 */
import type { Integer } from '../values.js';
import {
  bigintOf,
  bitLength,
  fixnumOf,
  integerMagnitude,
  integerOf,
  integerRemainder,
} from './integers.js';

/** Few enough that a leading part plus a cofactor is still a safe integer. */
const leadingBits = 50;

export function integerGcd(first: Integer, second: Integer): Integer {
  let a = integerMagnitude(first);
  let b = integerMagnitude(second);
  if (typeof a === 'bigint' && typeof b === 'bigint') {
    [a, b] = a < b ? reduceToFixnum(b, a) : reduceToFixnum(a, b);
  }
  while (typeof a === 'bigint' || typeof b === 'bigint') {
    if (b === 0) return a;
    [a, b] = [b, integerRemainder(a, b)];
  }
  return fixnumGcd(a, b);
}

function fixnumGcd(a: number, b: number): number {
  while (b !== 0) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return fixnumOf(a);
}

/** Runs Euclid's algorithm on `larger >= smaller` until the smaller is a fixnum. */
function reduceToFixnum(larger: bigint, smaller: bigint): [Integer, Integer] {
  let shift = bitLength(larger) - leadingBits;
  while (smaller > 9007199254740991n) {
    const spareBits = leadingBits - bitLength(Number(larger >> BigInt(shift)));
    shift = spareBits < leadingBits ? shift - spareBits : bitLength(larger) - leadingBits;
    const scale = BigInt(shift);
    const steps = leadingSteps(Number(larger >> scale), Number(smaller >> scale));
    if (steps[1] === 0) {
      [larger, smaller] = [smaller, larger % smaller];
    } else {
      const [a, b, c, d] = steps.map(bigintOf);
      [larger, smaller] = [a * larger + b * smaller, c * larger + d * smaller];
    }
  }
  return [integerOf(larger), Number(smaller)];
}

/** The matrix of those steps that are the same whatever digits follow `x` and `y`. */
function leadingSteps(x: number, y: number): number[] {
  let [a, b, c, d] = [1, 0, 0, 1];
  while (y + c !== 0 && y + d !== 0) {
    const times = Math.floor((x + a) / (y + c));
    if (times !== Math.floor((x + b) / (y + d))) break;
    const nextC = a - times * c;
    const nextD = b - times * d;
    const nextY = x - times * y;
    a = c;
    b = d;
    x = y;
    c = nextC;
    d = nextD;
    y = nextY;
  }
  return [a, b, c, d];
}
