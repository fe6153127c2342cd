/**
 * Arithmetic on numbers in two parts (runtime/numbers/doubles.ts), for the `floats` pass. A result is
 * two primitives: one for its `other` and then one for its double, which the first leaves in
 * `spareDouble` if the guess fails. The verifier checks that no other result comes between them.
 *
 * Every slow path is a call. V8 compiles a call that has never run as a bail-out, so while the guess
 * holds, each `other` is a constant and only the doubles remain.
 */
import { hasClass } from '../class-tests.js';
import { fails, pure, reading } from '../entry.js';
import type { Primitive } from '../primitive.js';
import { Type } from '../types.js';

/** A double and its `other`, which are two operands; a proved flonum; or a proved exact integer. */
export type OperandForm = 'parts' | 'boxed' | 'integer';

type Templates = Record<'when' | 'fast' | 'slow', string>;

/** What stands for one generic primitive with operands of some forms. */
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
  readonly guard?: (doubles: string[], forms: readonly OperandForm[]) => string[];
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
  {
    ...infix('/', 'divide'),
    guard: ([, b], [, form]) => (form === 'integer' ? [`${b} !== 0`] : []),
  },
  infix('r6rs:/', 'divideAsInR6rs', '/'),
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
  unary('%flonum?', 'isFlonum', () => 'true'),
  unary('zero?', 'isZero', (x) => `${x} === 0`),
  unary('positive?', 'isPositive', (x) => `${x} > 0`),
  unary('negative?', 'isNegative', (x) => `${x} < 0`),
];

function templatesOf(rule: Rule, forms: readonly OperandForm[], types: readonly Type[]): Templates {
  const [doubles, wholes, guards]: string[][] = [[], [], []];
  let at = 0;
  for (const form of forms) {
    const [first, second] = [`$${at}`, `$${at + 1}`];
    doubles.push(form === 'boxed' ? `${first}.value` : first);
    wholes.push(form === 'parts' ? `joinValue(${first}, ${second})` : first);
    if (form === 'integer' && types[at] !== Type.fixnum)
      guards.push(`typeof ${first} === "number"`);
    // Code generation gives no type at all to the constant `undefined`.
    if (form === 'parts' && types[at + 1] !== Type.none) guards.push(`${second} === undefined`);
    at += form === 'parts' ? 2 : 1;
  }
  guards.push(...(rule.guard?.(doubles, forms) ?? []));
  return {
    when: guards.join(' && '),
    fast: rule.js(...doubles),
    slow: `${rule.slow}(${wholes.join(', ')})`,
  };
}

function operationOf(rule: Rule, forms: readonly OperandForm[]): DoubleOperation {
  const parameters = forms.flatMap((form) =>
    form === 'parts' ? [Type.unknown, Type.unknown] : Type.unknown,
  );
  const others = forms
    .flatMap((form) => (form === 'parts' ? [false, true] : false))
    .flatMap((isOther, i) => (isOther ? i : []));
  const entry = (
    part: string,
    result: Type,
    arms: (templates: Templates) => [string, string],
  ): Primitive => {
    const inline = (types: readonly Type[]): string => {
      const templates = templatesOf(rule, forms, types);
      const [fast, slow] = arms(templates);
      return templates.when === '' ? fast : `${templates.when} ? ${fast} : ${slow}`;
    };
    return reading(`%${part}:${keyOf(rule.name, forms)}`, parameters, result, inline(parameters), {
      inline,
      others,
    });
  };

  if (tests.includes(rule)) {
    const test = entry('test', Type.boolean, ({ fast, slow }) => [
      fast,
      `(callSite = $site, ${slow})`,
    ]);
    return { kind: 'test', test: { ...test, ...fails } };
  }
  const splitting = entry('other', Type.number | Type.uninitialized, ({ slow }) => [
    'undefined',
    `(callSite = $site, splitValue(${slow}))`,
  ]);
  const other: Primitive = {
    ...splitting,
    ...fails,
    effect: 'acts',
    givesOther: true,
    leavesDouble: true,
  };
  return {
    kind: 'arithmetic',
    other,
    double: {
      ...entry('double', Type.other, ({ fast }) => [fast, 'spareDouble[0]']),
      takesDoubleOf: (types) => (templatesOf(rule, forms, types).when === '' ? undefined : other),
    },
    isClosed: !rule.guard?.(['a', 'b'], forms).length,
  };
}

function keyOf(name: string, forms: readonly OperandForm[]): string {
  return [name, ...forms].join(':');
}

/** Integers alone are no business of this file's. */
function formsFor(count: number): OperandForm[][] {
  const all: OperandForm[] = ['parts', 'boxed', 'integer'];
  const choices =
    count === 1 ? all.map((form) => [form]) : all.flatMap((a) => all.map((b) => [a, b]));
  return choices.filter((forms) => forms.some((form) => form !== 'integer'));
}

const operations = new Map(
  [...arithmetic, ...tests].flatMap((rule) =>
    formsFor(rule.count).map((forms) => [keyOf(rule.name, forms), operationOf(rule, forms)]),
  ),
);

export function doubleOperationFor(
  { name }: Primitive,
  forms: readonly OperandForm[],
): DoubleOperation | undefined {
  return operations.get(keyOf(name, forms));
}

/** A bare double has the type `other`, so that no analysis takes it for a fixnum. */
export const doublePrimitives: readonly Primitive[] = [
  ...[...operations.values()].flatMap((operation) =>
    operation.kind === 'test' ? [operation.test] : [operation.other, operation.double],
  ),
  pure(
    '%other',
    [Type.any],
    Type.unknown,
    `${hasClass('$0', 'Flonum')} ? undefined : splitValue($0)`,
    { givesOther: true, flow: (flow, value) => flow.union(value, flow.atoms(Type.uninitialized)) },
  ),
  pure('%double', [Type.any, Type.unknown], Type.other, '$1 === undefined ? $0.value : NaN', {
    others: [1],
    inline: ([, other]) => (other === Type.none ? '$0.value' : undefined),
  }),
  pure('%join', [Type.any, Type.unknown], Type.any, '$1 === undefined ? new Flonum($0) : $1', {
    others: [1],
    flow: (flow, _, other) => flow.union(flow.atoms(Type.flonum), flow.restrict(other, Type.any)),
    inline: ([, other]) => (other === Type.none ? 'new Flonum($0)' : undefined),
  }),
];
