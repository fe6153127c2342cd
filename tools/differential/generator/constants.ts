/** Constants: a small vocabulary, so that tests often succeed, and numbers at the edges. */
import { type Form, quoted } from '../form.js';
import type { Context } from './context.js';

const smallIntegers = ['0', '0', '1', '1', '2', '2', '3', '5', '7', '-1', '-2'];

/** Around 2^30, 2^31, 2^32, the square root of 2^53, 2^52, 2^53 and 2^64. */
const edgeIntegers = [2n ** 30n, 2n ** 31n, 2n ** 32n, 94906266n, 2n ** 52n, 2n ** 64n]
  .concat(Array(5).fill(2n ** 53n - 2n))
  .flatMap((edge) => [edge - 1n, edge, edge + 1n, edge + 1n, -edge, -edge - 1n])
  .map(String);

const otherNumbers = '0.0 -0.0 1.0 1.0 2.0 0.5 -1.5 1/2 -2/3 9007199254740992.0 +inf.0 +nan.0';

export const symbols = ['a', 'b', 'c'];

export function integerConstant({ random, palette }: Context): string {
  return random.pick(random.chance(palette.edginess) ? edgeIntegers : smallIntegers);
}

export function nonzeroConstant(context: Context): string {
  const constant = integerConstant(context);
  return constant === '0' ? '-1' : constant;
}

export function numberConstant(context: Context): string {
  const { random } = context;
  return random.chance(0.3) ? integerConstant(context) : random.pick(otherNumbers.split(' '));
}

/** As it stands inside a quotation. Only values that `eqv?` is sure to recognize. */
export function atomDatum(context: Context): Form {
  const { random } = context;
  if (random.chance(0.35)) return integerConstant(context);
  return random.pick<Form>([...symbols, ...symbols, [], [], '#f', '#f', '#t', '#\\a']);
}

function datum(context: Context, depth: number): Form {
  const { random } = context;
  if (random.chance(0.1)) return random.chance(0.3) ? '"s"' : numberConstant(context);
  if (depth === 0 || random.chance(0.45)) return atomDatum(context);
  const items = random.some(1, 2, () => datum(context, depth - 1));
  return random.pick<Form>([
    items,
    [random.pick(symbols), ...items],
    [random.pick(symbols), ...items],
    [...items, '.', integerConstant(context)],
    ['#(', ...items],
  ]);
}

export function asExpression(form: Form): Form {
  return typeof form === 'string' && !symbols.includes(form) ? form : quoted(form);
}

export function anyConstant(context: Context): Form {
  return asExpression(datum(context, 2));
}
