/** Productions for `match`, with patterns drawn from the same vocabulary as the data. */
import { type Form, quoted } from '../form.js';
import { asExpression, atomDatum, symbols } from './constants.js';
import type { Context, Place, Production } from './context.js';
import { any, integer, number, type Type } from './types.js';

/** Adds the pattern's variables to `bound`. */
function pattern(context: Context, depth: number, bound: Place[]): Form {
  const { random } = context;
  const variable = (type: Type): Form => {
    bound.push(context.variable(type));
    return bound[bound.length - 1].form;
  };
  const part = (): Form => pattern(context, depth - 1, bound);
  const tag = (): Form => quoted(random.pick(symbols));
  const simple: (() => Form)[] = [
    () => variable(any),
    () => variable(any),
    () => '_',
    () => asExpression(atomDatum(context)),
    () => ['?', 'exact-integer?', variable(integer)],
    () => ['?', 'number?', variable(number)],
    () =>
      random.pick([
        ['?', 'symbol?'],
        ['or', tag(), tag()],
        ['not', []],
      ]),
  ];
  const compound: (() => Form)[] = [
    () => [part(), '.', variable(any)],
    () => [part(), '.', '_'],
    () => [tag(), part()],
    () => [tag(), part(), part()],
    () => random.some(1, 2, part),
    () => [part(), variable(any), '...'],
    () => ['#(', part(), part()],
    () => ['and', variable(any), part()],
  ];
  return random.pick(depth > 0 && random.chance(depth * 0.4) ? compound : simple)();
}

function match(context: Context, type: Type): Form {
  const subject = context.expression(any, 0.2);
  const clauses = context.random.some(2, 4, () => {
    const bound: Place[] = [];
    const shape = pattern(context, 2, bound);
    return [shape, context.binding(...bound).expression(type, 0.25)];
  });
  return ['match', subject, ...clauses, ['_', context.expression(type, 0.1)]];
}

export const matchProductions: readonly Production<Type>[] = [{ weight: 3, make: match }];
