/**
 * Arithmetic on numbers in two parts (runtime/numbers/doubles.ts), for the `floats` pass. Each
 * operand is two: a double and its `other`, a boxed flonum and `undefined`, or an exact integer and `#f`. A result is two primitives,
 * one for its `other` and, straight after it, one for its double.
 *
 * Every slow path is a call. V8 compiles a call that has never run as a bail-out, so while the guess
 * holds, each `other` is a constant and only the doubles remain.
 */
import { fails, pure, reading } from '../entry.js';
import type { Primitive } from '../primitive.js';
import { Type } from '../types.js';

/** What stands for one generic primitive with one count of operands. */
export type DoubleOperation =
  | { readonly kind: 'test'; readonly test: Primitive }
  | {
      readonly kind: 'arithmetic';
      readonly other: Primitive;
      readonly double: Primitive;
      /** Flonums always give a flonum. */
      readonly isClosed: boolean;
    };

interface Rule {
  readonly name: string;
  readonly count: number;
  /** The runtime's function for any operands. */
  readonly slow: string;
  readonly js: (...doubles: string[]) => string;
  /** When `js` is right, if not always. */
  readonly guard?: (doubles: string[], areIntegers: boolean[]) => string[];
}

const infix = (name: string, slow: string, operator = name): Rule => ({
  name,
  count: 2,
  slow,
  js: (a, b) => `${a} ${operator} ${b}`,
});
const unary = (name: string, slow: string, js: Rule['js']): Rule => ({ name, count: 1, slow, js });
const math = (name: string, slow: string): Rule => unary(name, slow, (x) => `Math.${name}(${x})`);

const arithmetic: readonly Rule[] = [
  infix('+', 'add'),
  infix('-', 'subtract'),
  infix('*', 'multiply'),
  { ...infix('/', 'divide'), guard: ([, b], [, isExact]) => (isExact ? [`${b} !== 0`] : []) },
  unary('-', 'negate', (x) => `-${x}`),
  unary('square', 'square', (x) => `${x} * ${x}`),
  { ...math('sqrt', 'squareRoot'), guard: ([x]) => [`${x} >= 0`] },
  math('abs', 'absoluteValue'),
  math('exp', 'exponential'),
  math('sin', 'sine'),
  math('cos', 'cosine'),
];

const tests: readonly Rule[] = [
  infix('=', 'numericEqual', '==='),
  infix('<', 'less'),
  infix('>', 'greater'),
  infix('<=', 'lessOrEqual'),
  infix('>=', 'greaterOrEqual'),
  unary('zero?', 'isZero', (x) => `${x} === 0`),
  unary('positive?', 'isPositive', (x) => `${x} > 0`),
  unary('negative?', 'isNegative', (x) => `${x} < 0`),
];

/** Code generation gives no type at all to the constant `undefined`. */
function paths(
  { count, slow, js, guard }: Rule,
  types: readonly Type[],
): Record<'when' | 'fast' | 'slow', string> {
  const indexes = Array.from({ length: count }, (_, i) => 2 * i);
  const doubles = indexes.map((i) => (types[i] === Type.flonum ? `$${i}.value` : `$${i}`));
  const areIntegers = indexes.map((i) => types[i + 1] === Type.false);
  const guards = indexes.flatMap((i, n) => {
    if (areIntegers[n]) return types[i] === Type.fixnum ? [] : `typeof $${i} === "number"`;
    return types[i + 1] === Type.none ? [] : `$${i + 1} === undefined`;
  });
  const whole = indexes.map((i, n) =>
    areIntegers[n] || types[i] === Type.flonum ? `$${i}` : `joinValue($${i}, $${i + 1})`,
  );
  return {
    when: [...guards, ...(guard?.(doubles, areIntegers) ?? [])].join(' && '),
    fast: js(...doubles),
    slow: `${slow}(${whole.join(', ')})`,
  };
}

function entry(
  rule: Rule,
  part: string,
  result: Type,
  fast: (js: string) => string,
  slow: (js: string) => string,
): Primitive {
  const parameters = new Array<Type>(2 * rule.count).fill(Type.unknown);
  const inline = (types: readonly Type[]): string => {
    const path = paths(rule, types);
    return path.when === ''
      ? fast(path.fast)
      : `${path.when} ? ${fast(path.fast)} : ${slow(path.slow)}`;
  };
  return reading(`%${part}${rule.count}:${rule.name}`, parameters, result, inline(parameters), {
    inline,
  });
}

function operationOf(rule: Rule): DoubleOperation {
  const same = (js: string): string => js;
  if (tests.includes(rule)) {
    const test = entry(rule, 'test', Type.boolean, same, (js) => `(callSite = $site, ${js})`);
    return { kind: 'test', test: { ...test, ...fails } };
  }
  const other = entry(
    rule,
    'other',
    otherType,
    () => 'undefined',
    (js) => `(callSite = $site, splitValue(${js}))`,
  );
  return {
    kind: 'arithmetic',
    other: { ...other, ...fails, effect: 'acts' },
    double: entry(rule, 'double', Type.other, same, () => 'spareDouble[0]'),
    isClosed: rule.guard === undefined,
  };
}

const otherType = Type.number | Type.uninitialized;

const operations = new Map(
  [...arithmetic, ...tests].map((rule) => [`${rule.count}:${rule.name}`, operationOf(rule)]),
);

export function doubleOperationFor(
  { name }: Primitive,
  count: number,
): DoubleOperation | undefined {
  return operations.get(`${count}:${name}`);
}

/** A bare double has the type `other`, so that no analysis takes it for a fixnum. */
export const doublePrimitives: readonly Primitive[] = [
  ...[...operations.values()].flatMap((operation) =>
    operation.kind === 'test' ? [operation.test] : [operation.other, operation.double],
  ),
  pure('%other', [Type.any], Type.unknown, '$0 instanceof Flonum ? undefined : splitValue($0)', {
    flow: (flow, value) => flow.union(value, flow.atoms(Type.uninitialized)),
  }),
  pure(
    '%double',
    [Type.any, Type.unknown],
    Type.other,
    '$1 === undefined ? $0.value : spareDouble[0]',
    {
      inline: ([, other]) => (other === Type.none ? '$0.value' : undefined),
    },
  ),
  pure('%join', [Type.any, Type.unknown], Type.any, '$1 === undefined ? new Flonum($0) : $1', {
    flow: (flow, _, other) => flow.union(flow.atoms(Type.flonum), flow.restrict(other, Type.any)),
    inline: ([, other]) => (other === Type.none ? 'new Flonum($0)' : undefined),
  }),
];
