/**
 * Generic arithmetic. Each operation is one term in the IR and one conditional expression in
 * JavaScript: the cases that its operands' types leave open in line, and the rest by a call.
 */
import {
  add,
  divide,
  divideAsInR6rs,
  multiply,
  negate,
  subtract,
} from '../../../runtime/numbers/arithmetic.js';
import { isNegative, isOrdered, isPositive, isZero } from '../../../runtime/numbers/compare.js';
import { isEven, isOdd, modulo, quotient, remainder } from '../../../runtime/numbers/division.js';
import type { Value } from '../../../runtime/values.js';
import { choose, fixnumCase, flonumCase, within32Bits, type Case } from '../numeric-cases.js';
import type { Primitive, Relation } from '../primitive.js';
import { operatorFor } from '../relations.js';
import { fixnumRange, isSubtype, Parity, Type, type Range } from '../types.js';

const generic = { checksItself: true, effect: 'none' } as const;
const exact = Type.exactInteger | Type.ratio;

/** Inexactness and complexity are contagious; `ofIntegers` is what exact integers alone give. */
function contagion(operands: readonly Type[], ofIntegers: Type): Type {
  const all = operands.reduce((union, type) => union | type, Type.none);
  if (all & Type.complex) return Type.number;
  let result = all & Type.flonum;
  if (operands.every((type) => type & exact)) result |= all & Type.ratio ? exact : ofIntegers;
  return result;
}

function spanning(...ends: number[]): Range {
  return { low: Math.min(...ends), high: Math.max(...ends) };
}

const ranges = {
  '+': (a: Range, b: Range) => spanning(a.low + b.low, a.high + b.high),
  '-': (a: Range, b: Range) => spanning(a.low - b.high, a.high - b.low),
  '*': (a: Range, b: Range) =>
    spanning(a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high),
};

/** Tests for overflow only if the operands' ranges allow it. */
function withoutOverflow(
  operator: keyof typeof ranges,
  types: readonly Type[],
  [a, b]: readonly Range[],
): Case | undefined {
  // Adding zero turns a product of -0 into 0.
  const mayBeMinusZero =
    operator === '*' && Math.min(a.low, b.low) < 0 && Math.max(a.low, b.low) <= 0;
  const js = `$0 ${operator} $1${mayBeMinusZero ? ' + 0' : ''}`;
  const { low, high } = ranges[operator](a, b);
  if (high <= fixnumRange.high && low >= fixnumRange.low) return fixnumCase(types, js);
  // While V8 computes in 32 bits the first test costs nothing, where the limit would need doubles.
  const isSafe = `${low < fixnumRange.low ? 'Math.abs($t)' : '$t'} < 2 ** 53`;
  return fixnumCase(types, '$t', `(($t = ${js}) === ($t | 0) || ${isSafe})`);
}

function ringOperation(
  name: keyof typeof ranges,
  [binary, variadic]: readonly [string, string],
  fold: (a: Value, b: Value) => Value,
): Primitive {
  return {
    ...generic,
    name,
    parameters: [],
    rest: Type.number,
    split: 'fold',
    result: Type.number,
    resultFor: (types) => contagion(types, Type.exactInteger),
    isOddFor: (a, b) => (name === '*' ? a && b : a !== b),
    rangeFor: (operands) =>
      operands.length === 2
        ? ranges[name](operands[0], operands[1])
        : spanning(-Infinity, Infinity),
    fold: (...operands: Value[]) =>
      operands.length === 2 ? fold(operands[0], operands[1]) : undefined,
    js: `${variadic}($rest)`,
    inline(types, operands) {
      if (types.length !== 2) return undefined;
      const flonums = flonumCase(types, (a, b) => `new Flonum(${a} ${name} ${b})`);
      return choose([withoutOverflow(name, types, operands), flonums], `${binary}($0, $1)`);
    },
  };
}

function subtraction(): Primitive {
  const binary = ringOperation('-', ['subtract', 'difference'], subtract);
  return {
    ...binary,
    parameters: [Type.number],
    js: 'difference([$0, ...$rest])',
    fold: (...operands: never[]) =>
      operands.length === 1 ? negate(operands[0]) : binary.fold?.(...operands),
    inline(types, operands) {
      if (types.length !== 1) return binary.inline?.(types, operands);
      const flonums = flonumCase(types, (a) => `new Flonum(-${a})`);
      return choose([fixnumCase(types, '0 - $0'), flonums], 'negate($0)');
    },
  };
}

const division: Primitive = {
  ...generic,
  name: '/',
  parameters: [Type.number],
  rest: Type.number,
  split: 'fold',
  result: Type.number,
  resultFor: (types) => contagion(types, exact),
  fails: true,
  fold: (...operands: Value[]) =>
    operands.length === 2 ? divide(operands[0], operands[1]) : undefined,
  js: 'ratioOf([$0, ...$rest])',
  inline(types, operands) {
    if (types.length !== 2) return undefined;
    const mayBeExactZero = types[1] & Type.fixnum && operands[1].low <= 0 && operands[1].high >= 0;
    const divisor = mayBeExactZero && isSubtype(types[1], Type.fixnum) ? Type.none : types[1];
    const flonums = flonumCase([types[0], divisor], (a, b) => `new Flonum(${a} / ${b})`);
    return choose([flonums], 'divide($0, $1)');
  },
};

const r6rsDivision: Primitive = {
  ...division,
  name: 'r6rs:/',
  title: '/',
  fold: (...operands: Value[]) =>
    operands.length === 2 ? divideAsInR6rs(operands[0], operands[1]) : undefined,
  js: 'ratioAsInR6rs([$0, ...$rest])',
  inline: (types) =>
    types.length === 2
      ? choose([flonumCase(types, (a, b) => `new Flonum(${a} / ${b})`)], 'divideAsInR6rs($0, $1)')
      : undefined,
};

function comparison(relation: Relation, binary: string): Primitive {
  const operator = operatorFor(relation);
  const domain = relation === '=' ? Type.number : Type.real;
  return {
    ...generic,
    name: relation,
    parameters: [domain],
    rest: domain,
    split: 'chain',
    result: Type.boolean,
    test: { kind: 'order', relation },
    fold: (...operands: Value[]) => isOrdered(relation, operands),
    js: `isOrdered("${relation}", [$0, ...$rest])`,
    inline(types) {
      if (types.length !== 2) return undefined;
      const flonums = flonumCase(types, (a, b) => `${a} ${operator} ${b}`);
      return choose([fixnumCase(types, `$0 ${operator} $1`), flonums], `${binary}($0, $1)`);
    },
  };
}

function signTest(
  name: string,
  relation: Relation,
  slow: string,
  fold: (a: Value) => boolean,
): Primitive {
  const compare = (a: string): string => `${a} ${operatorFor(relation)} 0`;
  return {
    ...generic,
    name,
    parameters: [relation === '=' ? Type.number : Type.real],
    result: Type.boolean,
    test: { kind: 'order', relation },
    fold,
    js: `${slow}($0)`,
    inline: (types) =>
      choose([fixnumCase(types, compare('$0')), flonumCase(types, compare)], `${slow}($0)`),
  };
}

function parityTest(
  name: string,
  bit: number,
  slow: string,
  fold: (a: Value) => boolean,
): Primitive {
  return {
    ...generic,
    name,
    parameters: [Type.real],
    result: Type.boolean,
    test: { kind: 'parity', parity: bit === 0 ? Parity.even : Parity.odd },
    fails: true,
    fold,
    js: `${slow}($0)`,
    inline: (types) => choose([fixnumCase(types, `($0 & 1) === ${bit}`)], `${slow}($0)`),
  };
}

/** `dividend` gives the guard, if one is needed, under which `js` is right for a positive divisor. */
function integerDivision(
  name: string,
  fold: (a: Value, b: Value) => Value,
  js: string,
  dividend: (range: Range) => string[],
  rangeFor: (a: Range, b: Range) => Range,
): Primitive {
  return {
    ...generic,
    name,
    parameters: [Type.real, Type.real],
    result: Type.exactInteger | Type.flonum,
    resultFor: ([a, b]) =>
      ((a | b) & Type.flonum) |
      (a & Type.exactInteger && b & Type.exactInteger ? Type.fixnum : Type.none) |
      ((name === 'quotient' ? a : b) & Type.bignum),
    rangeFor: ([a, b]) => rangeFor(a, b),
    isOddFor: (a, b) => (name === 'quotient' || b ? undefined : a),
    fails: true,
    fold,
    js: `${name}($0, $1)`,
    inline(types, [a, b]) {
      const guards = [...dividend(a), ...(b.low > 0 ? [] : ['$1 > 0'])];
      // Past 32 bits, V8 leaves % to the C library, which is far slower.
      const isWide = name !== 'quotient' && b.low >= 2 ** 31 - 1;
      const fast = isWide ? '$0 - Math.floor($0 / $1) * $1' : js;
      return choose([fixnumCase(types, fast, ...guards)], `${name}($0, $1)`);
    },
  };
}

const magnitude = ({ low, high }: Range): number => Math.max(-low, high, 1);
const nonNegative = ({ low }: Range): string[] => (low >= 0 ? [] : ['$0 >= 0']);
const small = (range: Range): string[] => within32Bits('$0', range);
const upTo = (limit: number, isNonNegative: boolean): Range =>
  spanning(isNonNegative ? 0 : -limit, limit);

export const arithmeticPrimitives: readonly Primitive[] = [
  ringOperation('+', ['add', 'sum'], add),
  ringOperation('*', ['multiply', 'product'], multiply),
  subtraction(),
  division,
  r6rsDivision,
  comparison('=', 'numericEqual'),
  comparison('<', 'less'),
  comparison('>', 'greater'),
  comparison('<=', 'lessOrEqual'),
  comparison('>=', 'greaterOrEqual'),
  signTest('zero?', '=', 'isZero', isZero),
  signTest('positive?', '>', 'isPositive', isPositive),
  signTest('negative?', '<', 'isNegative', isNegative),
  parityTest('even?', 0, 'isEven', isEven),
  parityTest('odd?', 1, 'isOdd', isOdd),
  integerDivision('quotient', quotient, '($0 / $1) | 0', small, (a, b) =>
    upTo(magnitude(a), a.low >= 0 && b.low >= 0),
  ),
  integerDivision('remainder', remainder, '$0 % $1', nonNegative, (a, b) =>
    upTo(magnitude(b) - 1, a.low >= 0),
  ),
  integerDivision('modulo', modulo, '$0 % $1', nonNegative, (_, b) =>
    upTo(magnitude(b) - 1, b.low >= 0),
  ),
];
