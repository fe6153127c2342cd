/** Exact integers as bit strings. Operands that fit 32 bits use JavaScript's own operators. */
import {
  arithmeticShift,
  bitCount,
  bitwiseAnd,
  bitwiseNot,
  bitwiseOr,
  bitwiseXor,
  integerLength,
} from '../../../runtime/numbers/bitwise.js';
import type { Integer, Value } from '../../../runtime/values.js';
import { fails, pure, resultIn } from '../entry.js';
import { choose, chooseSafely, fixnumCase, within32Bits } from '../numeric-cases.js';
import type { Primitive } from '../primitive.js';
import { Type, type Range } from '../types.js';

const { exactInteger, fixnum } = Type;
const unbounded: Range = { low: -Infinity, high: Infinity };

function isMask({ low, high }: Range, bits: number): boolean {
  return low >= 0 && high < 2 ** bits;
}

/** The narrowest two's-complement range that holds all of these. */
function enclosingBits(ranges: readonly Range[]): Range {
  const size = Math.max(0, ...ranges.flatMap(({ low, high }) => [-low - 1, high]));
  if (!Number.isSafeInteger(size)) return unbounded;
  const limit = 2 ** integerLength(size);
  return { low: ranges.some(({ low }) => low < 0) ? -limit : 0, high: limit - 1 };
}

function conjunctionRange(ranges: readonly Range[]): Range {
  const masks = ranges.filter(({ low }) => low >= 0);
  if (masks.length === 0)
    return ranges.length === 0 ? { low: -1, high: -1 } : enclosingBits(ranges);
  return { low: 0, high: Math.min(...masks.map(({ high }) => high)) };
}

function logical(
  name: string,
  operator: '&' | '|' | '^',
  slow: string,
  fold: typeof bitwiseAnd,
): Primitive {
  const identity = operator === '&' ? -1 : 0;
  return pure(name, [], exactInteger, `$rest.reduce(${slow}, ${identity})`, {
    rest: exactInteger,
    checksItself: true,
    split: 'fold',
    rangeFor: operator === '&' ? conjunctionRange : enclosingBits,
    fold: (...operands: Value[]) => operands.reduce(fold, identity),
    inline(types, ranges) {
      if (types.length !== 2) return undefined;
      // The operators see the low 32 bits of any fixnum, and a mask keeps no others.
      const hasMask = (bits: number): boolean =>
        operator === '&' && ranges.some((range) => isMask(range, bits));
      const guards = hasMask(32) ? [] : ranges.flatMap((range, i) => within32Bits(`$${i}`, range));
      const js = hasMask(32) && !hasMask(31) ? '($0 & $1) >>> 0' : `$0 ${operator} $1`;
      return choose([fixnumCase(types, js, ...guards)], `${slow}($0, $1)`);
    },
  });
}

function shiftRange([n, count]: readonly Range[]): Range {
  if (count.high > 53) return unbounded;
  const scale = 2 ** Math.max(count.high, -53);
  return {
    low: Math.floor(Math.min(n.low, 0) * scale),
    high: Math.floor(Math.max(n.high, 0) * scale),
  };
}

function inlineShift(types: readonly Type[], [n, count]: readonly Range[]): string | undefined {
  const slow = 'arithmeticShift($0, $1)';
  if (types[1] !== fixnum) return undefined;
  if (count.low > -32 && count.high <= 0) {
    return choose([fixnumCase(types, '$0 >> -$1', ...within32Bits('$0', n))], slow);
  }
  if (count.low < 0 || count.high > 30) return undefined;
  const isSafe = `Math.abs($t = $0 * (1 << $1)) <= ${Number.MAX_SAFE_INTEGER}`;
  return choose([fixnumCase(types, '$t', isSafe)], slow);
}

export const bitwisePrimitives: readonly Primitive[] = [
  logical('bitwise-and', '&', 'bitwiseAnd', bitwiseAnd),
  logical('bitwise-ior', '|', 'bitwiseOr', bitwiseOr),
  logical('bitwise-xor', '^', 'bitwiseXor', bitwiseXor),
  pure('bitwise-not', [exactInteger], exactInteger, 'bitwiseNot($0)', {
    rangeFor: ([{ low, high }]) => ({ low: -high - 1, high: -low - 1 }),
    fold: bitwiseNot,
    inline: (types, [n]) =>
      chooseSafely([fixnumCase(types, '~$0', ...within32Bits('$0', n))], 'bitwiseNot($0)'),
  }),
  pure('arithmetic-shift', [exactInteger, exactInteger], exactInteger, 'arithmeticShift($0, $1)', {
    ...fails,
    rangeFor: shiftRange,
    fold: (n: Integer, count: Integer) => (count <= 256 ? arithmeticShift(n, count) : undefined),
    inline: inlineShift,
  }),
  pure('bit-count', [exactInteger], fixnum, 'bitCount($0)', {
    ...resultIn(0, 2 ** 30),
    fold: bitCount,
  }),
  pure('integer-length', [exactInteger], fixnum, 'integerLength($0)', {
    ...resultIn(0, 2 ** 30),
    fold: integerLength,
  }),
];
