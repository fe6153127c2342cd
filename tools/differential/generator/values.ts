/** Productions that make and take apart numbers and data, rightly and now and then wrongly. */
import { type Form, quoted } from '../form.js';
import {
  anyConstant,
  asExpression,
  atomDatum,
  integerConstant,
  nonzeroConstant,
  numberConstant,
  symbols,
} from './constants.js';
import type { Context, Production } from './context.js';
import { lambdaOf } from './procedures.js';
import { testIn } from './questions.js';
import * as types from './types.js';
import { any, fits, integer, list, number, type Type } from './types.js';

export function leaf(context: Context, type: Type): Form {
  const place = context.placeOf(type);
  if (place && context.random.chance(0.75)) return place.form;
  const made = fresh(context.sized(0), type);
  return context.random.chance(0.15) ? context.obscure(made) : made;
}

/** A constant, a new object or a lambda. */
export function fresh(context: Context, type: Type): Form {
  switch (type.kind) {
    case 'integer':
      return integerConstant(context);
    case 'number':
      return numberConstant(context);
    case 'boolean':
      return context.random.pick(['#t', '#f']);
    case 'list':
      return quoted(context.random.some(0, 3, () => integerConstant(context)));
    case 'any':
      return anyConstant(context);
    case 'container': {
      const parts = type.parts.map((part) => context.expression(part.type, 0.5));
      return context.call(type.constructorName, ...parts);
    }
    case 'procedure':
      return lambdaOf(context, type);
  }
}

/** One factor is a constant or small, so that no loop squares a number again and again. */
function arithmetic(context: Context, type: Type): Form | undefined {
  if (!fits(integer, type)) return undefined;
  const { random } = context;
  const kind = type === integer || random.chance(0.5) ? integer : number;
  const operand = (): Form => context.expression(kind, 0.5);
  const constant = nonzeroConstant(context);
  const ways = [
    () => context.call(random.pick(['+', '-']), operand(), operand()),
    () => context.call(random.pick(['+', '-']), operand(), operand()),
    () => [random.pick(['+', '-', '*']), operand(), constant],
    () => ['*', constant, operand()],
    () => [random.pick(['+', '-', '*']), nonzeroConstant(context), constant],
    () => [random.pick(['-', 'abs']), operand()],
  ];
  if (kind === number) return random.pick([...ways, () => ['/', operand(), constant]])();
  return random.pick([
    ...ways,
    () => context.call(random.pick(['+', 'min', 'max']), operand(), operand(), operand()),
    () => [random.pick(['quotient', 'remainder', 'modulo']), operand(), constant],
    () => context.call('*', ['remainder', operand(), '3'], operand()),
  ])();
}

/** Only one part may be of any size, so that no loop doubles a datum again and again. */
function construction(context: Context, type: Type): Form | undefined {
  if (type !== any) return undefined;
  const { random } = context;
  const large = context.expression(any, 0.6);
  const small = random.chance(0.5)
    ? context.expression(integer, 0.3)
    : asExpression(atomDatum(context));
  const parts = random.chance(0.5) ? [large, small] : [small, large];
  if (random.chance(0.3)) return context.call('list', quoted(random.pick(symbols)), ...parts);
  return context.call(random.pick(['cons', 'cons', 'list', 'vector']), ...parts);
}

function listOperation(context: Context, type: Type): Form | undefined {
  const items = (): Form => context.expression(list, 0.5);
  const item = (): Form => context.expression(integer, 0.3);
  const ways: (() => Form)[] = [];
  if (fits(integer, type))
    ways.push(
      () => ['length', items()],
      () => ['apply', '+', items()],
    );
  if (fits(list, type)) {
    ways.push(
      () => context.call('cons', item(), items()),
      () => context.call('list', item(), item()),
      () => ['reverse', items()],
      () => context.call('append', items(), fresh(context, list)),
    );
  }
  if (type === any) ways.push(() => context.call('memv', item(), items()));
  return ways.length > 0 ? context.random.pick(ways)() : undefined;
}

/** Puts a value into a new object and takes it out again. */
function throughData(context: Context, type: Type): Form {
  const { random } = context;
  const container = random.pick([types.pairOf, types.recordOf, types.vectorOf])(type, type);
  const object = fresh(context, container);
  if (container.constructorName !== 'vector') return random.pick(container.parts).load(object);
  return context.call('vector-ref', object, ['modulo', context.expression(integer, 0), '2']);
}

/** An operation whose check may or may not fail. */
export function riskyOperation(context: Context, type: Type): Form | undefined {
  if (context.scope.safe) return undefined;
  const { random } = context;
  const anything = (): Form => context.expression(any, 0.4);
  const ways: (() => Form)[] = [
    () => {
      const container = random.pick([types.pairOf, types.recordOf, types.vectorOf])(type, type);
      const wrong = random.pick<Form>(['5', quoted([]), ['make-solo', '1']]);
      const object = ['if', testIn(context, 0.3), fresh(context.sized(2), container), wrong];
      return random.pick(container.parts).load(object);
    },
    () => {
      const vector = fresh(context.sized(2), types.vectorOf(type, type));
      return context.call('vector-ref', vector, ['modulo', context.expression(integer, 0.3), '3']);
    },
  ];
  if (fits(integer, type)) {
    const divide = random.pick(['quotient', 'remainder', 'modulo']);
    const operand = (): Form => context.expression(integer, 0.4);
    ways.push(
      () => context.call(divide, operand(), operand()),
      () => [random.pick(['length', 'vector-length', 'string-length']), anything()],
    );
  }
  if (fits(number, type)) ways.push(() => [random.pick(['+', '-']), anything(), '1']);
  if (type === any) {
    const access = (): Form => [random.pick(['car', 'cdr', 'car', 'cdr', 'cadr']), anything()];
    ways.push(access, access, access, () => ['vector-ref', anything(), '1']);
  }
  return random.pick(ways)();
}

export const valueProductions: readonly Production<Type>[] = [
  { weight: 6, make: (context, type) => context.placeOf(type)?.form },
  { weight: 14, make: arithmetic },
  { weight: 8, make: construction },
  { weight: 2, make: listOperation },
  { weight: 2, make: throughData },
  { weight: 2, make: riskyOperation },
  {
    weight: 25,
    make: (context, type) => (types.isPrintable(type) ? undefined : fresh(context, type)),
  },
  { weight: 3, make: (context, type) => context.obscure(context.expression(type)) },
  { weight: 1, make: (context, type) => ['identity', context.expression(type)] },
  {
    weight: 3,
    make: (context, type) =>
      types.isPrintable(type) ? ['show', context.expression(type)] : undefined,
  },
];
