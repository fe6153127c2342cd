/** The lattice of what may be known of one value: its types, range and parity, and what it is and is not. */
import {
  endOfFile,
  fixnumRange,
  isSubtype,
  knownOfConstant,
  Parity,
  Type,
  typeOfValue,
  unspecified,
  type Known,
  type Shape,
  type Value,
} from '../../../compiler/pass-api.js';

/** Make these with `describe`, which puts them in a normal form. */
export interface Description extends Known {
  /** Like the range, it speaks only of the exact integers among the values. */
  readonly parity: Parity;
  /** The symbol or character that it is. */
  readonly is: Value | undefined;
  /** Symbols, characters, fixnums and shapes that it is not. */
  readonly isNot: readonly (Value | Shape)[];
  /** Its shape, if it is a record or multiple values. */
  readonly shape: Shape | undefined;
}

const shaped = Type.record | Type.values;
/** A long `case` would otherwise take quadratic time. */
const mostExclusions = 48;
const { low: leastFixnum, high: greatestFixnum } = fixnumRange;

const singletons = new Map<Type, Value>([
  [Type.false, false],
  [Type.true, true],
  [Type.null, null],
  [Type.unspecified, unspecified],
  [Type.eof, endOfFile],
]);

const noExclusions: Description['isNot'] = [];

/** A type of `Type.none` means that there is no such value. */
export function describe(
  type: Type,
  low = -Infinity,
  high = Infinity,
  parity: Parity = Parity.any,
  is: Value | undefined = undefined,
  isNot = noExclusions,
  shape: Shape | undefined = undefined,
): Description {
  if (is !== undefined) {
    type &= isNot.includes(is) ? Type.none : typeOfValue(is);
    isNot = noExclusions;
  }
  if (shape !== undefined && isNot.includes(shape)) type &= ~shaped;
  if (type & Type.exactInteger) {
    // Beyond the fixnums, arithmetic on bounds is inexact, so all that is kept is the side.
    low = low >= leastFixnum ? Math.min(low, greatestFixnum + 1) : -Infinity;
    high = high <= greatestFixnum ? Math.max(high, leastFixnum - 1) : Infinity;
    if (!(type & Type.bignum)) {
      low = Math.max(low, leastFixnum);
      high = Math.min(high, greatestFixnum);
    }
    if (parity === 0) type &= ~Type.exactInteger;
    else if (parity !== Parity.any || isNot.length > 0) {
      while (isRuledOut(low, parity, isNot)) low++;
      while (isRuledOut(high, parity, isNot)) high--;
    }
    if (low > high || low > greatestFixnum || high < leastFixnum) type &= ~Type.fixnum;
    if (low > high || (low >= leastFixnum && high <= greatestFixnum)) type &= ~Type.bignum;
    if (low === high) parity = parityOf(low);
  }
  const hasIntegers = (type & Type.exactInteger) !== 0;
  return {
    type,
    low: hasIntegers ? low + 0 : Infinity,
    high: hasIntegers ? high + 0 : -Infinity,
    parity: hasIntegers ? parity : 0,
    is,
    isNot: isNot.length > mostExclusions ? isNot.slice(-mostExclusions) : isNot,
    shape: type & shaped ? shape : undefined,
  };
}

function parityOf(integer: number): Parity {
  return integer % 2 === 0 ? Parity.even : Parity.odd;
}

function isRuledOut(bound: number, parity: Parity, isNot: Description['isNot']): boolean {
  return Number.isSafeInteger(bound) && (!(parityOf(bound) & parity) || isNot.includes(bound));
}

export function describeConstant(value: Value | undefined): Description {
  const { type, low, high } = knownOfConstant(value);
  return describe(
    type,
    low,
    high,
    Parity.any,
    type & (Type.symbol | Type.char) ? value : undefined,
  );
}

/** Just those of its values that have this type. */
export function ofType(description: Description, wanted: Type): Description {
  const { type, low, high, parity, is, isNot, shape } = description;
  if (isSubtype(type, wanted)) return description;
  return describe(type & wanted, low, high, parity, is, isNot, shape);
}

/** Just those of its values that, if they are exact integers, have this range and parity. */
export function within(
  description: Description,
  least: number,
  greatest: number,
  wanted: Parity = Parity.any,
): Description {
  const { type, low, high, parity, is, isNot, shape } = description;
  if (least <= low && high <= greatest && (parity & wanted) === parity) return description;
  const [from, to] = [Math.max(low, least), Math.min(high, greatest)];
  return describe(type, from, to, parity & wanted, is, isNot, shape);
}

/** Just those of its values that, if they are records or multiple values, have this shape. */
export function shapedAs(description: Description, wanted: Shape): Description {
  const { type, low, high, parity, is, isNot, shape = wanted } = description;
  if (shape !== wanted) return ofType(description, ~shaped);
  return description.shape ? description : describe(type, low, high, parity, is, isNot, shape);
}

/** All its values but those of a shape, or but one that `soleValue` has given. */
export function without(description: Description, other: Value | Shape): Description {
  const { type, low, high, parity, is, isNot, shape } = description;
  if (typeof other !== 'string' && singletons.has(typeOfValue(other)))
    return ofType(description, ~typeOfValue(other));
  if (excludes(description, other)) return description;
  return describe(type, low, high, parity, is, [...isNot, other], shape);
}

/** The one value that fits, if there is just one and `eq?` tells it from all others. */
export function soleValue({ type, low, high, is }: Description): Value | undefined {
  if (type === Type.fixnum) return low === high ? low : undefined;
  return is ?? singletons.get(type);
}

export function meet(a: Description, b: Description): Description {
  if (implies(a, b)) return a;
  if (implies(b, a)) return b;
  let type = a.type & b.type;
  if (a.is !== undefined && b.is !== undefined && a.is !== b.is) type = Type.none;
  if (a.shape !== undefined && b.shape !== undefined && a.shape !== b.shape) type &= ~shaped;
  return describe(
    type,
    Math.max(a.low, b.low),
    Math.min(a.high, b.high),
    a.parity & b.parity,
    a.is ?? b.is,
    b.isNot.length === 0
      ? a.isNot
      : [...a.isNot, ...b.isNot.filter((other) => !a.isNot.includes(other))],
    a.shape ?? b.shape,
  );
}

/** Whether every value that fits `a` fits `b`. */
export function implies(a: Description, b: Description): boolean {
  if (a === b || a.type === Type.none) return true;
  if (!isSubtype(a.type, b.type) || a.low < b.low || a.high > b.high) return false;
  if (a.parity & ~b.parity || (b.is !== undefined && a.is !== b.is)) return false;
  if (b.shape !== undefined && a.type & shaped && a.shape !== b.shape) return false;
  if (a.isNot !== b.isNot) for (const other of b.isNot) if (!excludes(a, other)) return false;
  return true;
}

function excludes(description: Description, other: Value | Shape): boolean {
  const { type, low, high, parity, is, isNot, shape } = description;
  if (isNot.includes(other)) return true;
  if (typeof other === 'string')
    return !(type & shaped) || (shape !== undefined && shape !== other);
  if (typeof other === 'number') return other < low || other > high || !(parityOf(other) & parity);
  return !(type & typeOfValue(other)) || (is !== undefined && is !== other);
}

export function join(a: Description, b: Description): Description {
  if (implies(b, a)) return a;
  if (implies(a, b)) return b;
  const shapeA = (a.type & shaped ? a : b).shape;
  const shapeB = (b.type & shaped ? b : a).shape;
  const isNot = a.isNot.filter((other) => excludes(b, other));
  for (const other of b.isNot) if (!isNot.includes(other) && excludes(a, other)) isNot.push(other);
  return describe(
    a.type | b.type,
    Math.min(a.low, b.low),
    Math.max(a.high, b.high),
    a.parity | b.parity,
    a.is === b.is ? a.is : undefined,
    isNot.length === 0 ? noExclusions : isNot,
    shapeA === shapeB ? shapeA : undefined,
  );
}

export function equal(a: Description, b: Description): boolean {
  return a === b || (implies(a, b) && implies(b, a));
}

/** Where a growing bound may stop: at a sign, at an index into anything, or at the last fixnum. */
const thresholds = [-1, 0, 2 ** 33, greatestFixnum, Infinity];

export function widen(old: Description, grown: Description): Description {
  if (implies(grown, old)) return old;
  const { type, parity, is, shape } = grown;
  const isNot = grown.isNot.filter((other) => old.isNot.includes(other));
  const raise = (bound: number): number =>
    thresholds.find((threshold) => threshold >= bound) ?? Infinity;
  const hadIntegers = (old.type & Type.exactInteger) !== 0;
  const low = hadIntegers && grown.low < old.low ? -raise(-grown.low) : grown.low;
  const high = hadIntegers && grown.high > old.high ? raise(grown.high) : grown.high;
  return describe(type, low, high, parity, is, isNot, shape);
}

export function isInteger({ type }: Description): boolean {
  return isSubtype(type, Type.exactInteger);
}
