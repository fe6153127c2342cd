/** The lattice of what may be known of one value: its types, its range, and what it is and is not. */
import {
  endOfFile,
  fixnumRange,
  isSubtype,
  knownOfConstant,
  Type,
  typeOfValue,
  unspecified,
  type Known,
  type Range,
  type Shape,
  type Value,
} from '../../compiler/pass-api.js';

/** Make these with `describe`, which puts them in a normal form. */
export interface Description extends Known {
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

/** A type of `Type.none` means that there is no such value. */
export function describe(parts: Partial<Description>): Description {
  let { type = Type.unknown, low = -Infinity, high = Infinity, isNot = [] } = parts;
  const { is, shape } = parts;
  // Beyond the fixnums, arithmetic on bounds is inexact, so all that is kept is which side it is on.
  low = low >= leastFixnum ? Math.min(low, greatestFixnum + 1) : -Infinity;
  high = high <= greatestFixnum ? Math.max(high, leastFixnum - 1) : Infinity;
  if (!(type & Type.bignum))
    [low, high] = [Math.max(low, leastFixnum), Math.min(high, greatestFixnum)];
  if (isNot.length > 0) {
    while (isNot.includes(low)) low++;
    while (isNot.includes(high)) high--;
    if (is !== undefined && isNot.includes(is)) type = Type.none;
    if (shape !== undefined && isNot.includes(shape)) type &= ~shaped;
    isNot = is === undefined ? isNot.slice(-mostExclusions) : [];
  }
  if (low > high || low > greatestFixnum || high < leastFixnum) type &= ~Type.fixnum;
  if (low > high || (low >= leastFixnum && high <= greatestFixnum)) type &= ~Type.bignum;
  if (!(type & Type.exactInteger)) [low, high] = [Infinity, -Infinity];
  if (is !== undefined) type &= typeOfValue(is);
  return {
    type,
    low: low + 0,
    high: high + 0,
    is,
    isNot,
    shape: type & shaped ? shape : undefined,
  };
}

export function describeConstant(value: Value | undefined): Description {
  const known = knownOfConstant(value);
  return describe({ ...known, is: known.type & (Type.symbol | Type.char) ? value : undefined });
}

/** The one value that fits, if there is just one and `eq?` tells it from all others. */
export function soleValue({ type, low, high, is }: Description): Value | undefined {
  if (type === Type.fixnum) return low === high ? low : undefined;
  return is ?? singletons.get(type);
}

/** All values but this one, which `soleValue` has given. */
export function allBut(value: Value): Description {
  const type = typeOfValue(value);
  return describe(singletons.has(type) ? { type: Type.unknown & ~type } : { isNot: [value] });
}

export function meet(a: Description, b: Description): Description {
  let type = a.type & b.type;
  if (a.is !== undefined && b.is !== undefined && a.is !== b.is) type = Type.none;
  if (a.shape !== undefined && b.shape !== undefined && a.shape !== b.shape) type &= ~shaped;
  return describe({
    type,
    low: Math.max(a.low, b.low),
    high: Math.min(a.high, b.high),
    is: a.is ?? b.is,
    isNot:
      b.isNot.length === 0
        ? a.isNot
        : [...a.isNot, ...b.isNot.filter((other) => !a.isNot.includes(other))],
    shape: a.shape ?? b.shape,
  });
}

function excludes(description: Description, other: Value | Shape): boolean {
  const { type, low, high, is, isNot, shape } = description;
  if (isNot.includes(other)) return true;
  if (typeof other === 'string')
    return !(type & shaped) || (shape !== undefined && shape !== other);
  if (typeof other === 'number') return other < low || other > high;
  return !(type & typeOfValue(other)) || (is !== undefined && is !== other);
}

export function join(a: Description, b: Description): Description {
  if (a === b || b.type === Type.none) return a;
  if (a.type === Type.none) return b;
  const isNot = [
    ...a.isNot.filter((other) => excludes(b, other)),
    ...b.isNot.filter((other) => !a.isNot.includes(other) && excludes(a, other)),
  ];
  const [shapeA, shapeB] = [a.type & shaped ? a : b, b.type & shaped ? b : a].map(
    ({ shape }) => shape,
  );
  return describe({
    type: a.type | b.type,
    low: Math.min(a.low, b.low),
    high: Math.max(a.high, b.high),
    is: a.is === b.is ? a.is : undefined,
    isNot,
    shape: shapeA === shapeB ? shapeA : undefined,
  });
}

export function equal(a: Description, b: Description): boolean {
  if (a === b) return true;
  if (a.type !== b.type || a.low !== b.low || a.high !== b.high) return false;
  if (a.is !== b.is || a.shape !== b.shape || a.isNot.length !== b.isNot.length) return false;
  return a.isNot.every((other) => b.isNot.includes(other));
}

/** Where a growing bound may stop: at a sign, at an index into anything, or at the last fixnum. */
const thresholds = [-1, 0, 2 ** 33, greatestFixnum, Infinity];

export function widen(old: Description, grown: Description): Description {
  const isNot = grown.isNot.filter((other) => old.isNot.includes(other));
  if (!(old.type & Type.exactInteger)) return describe({ ...grown, isNot });
  const raise = (bound: number): number =>
    thresholds.find((threshold) => threshold >= bound) ?? Infinity;
  const low = grown.low < old.low ? -raise(-grown.low) : grown.low;
  const high = grown.high > old.high ? raise(grown.high) : grown.high;
  return describe({ ...grown, low, high, isNot });
}

export function isInteger({ type }: Description): boolean {
  return isSubtype(type, Type.exactInteger);
}

/** Any value that, if it is an exact integer, lies in this range. */
export function within({ low, high }: Range): Description {
  return describe({ low, high });
}
