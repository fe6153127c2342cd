/** Shapes that one pass each looks for, and that chance alone would seldom make. */
import type { Form } from '../form.js';
import type { Context } from './context.js';
import { smallCount } from './loops.js';
import { lambdaOf } from './procedures.js';
import { testIn } from './questions.js';
import { any, integer, list, number, unary } from './types.js';

/** It recurs under `cons`, and is used with several procedures. */
export function combinator(context: Context): { definition: Form; uses: Form } {
  const { random } = context;
  const [name, action, rest] = ['walk', 'f', 'rest'].map((prefix) => context.name(prefix));
  const item = context.variable(integer);
  const inner = context.delayed().binding(item);
  const again = [name, action, ['cdr', rest]];
  const kept = ['let', [[item.form, [action, ['car', rest]]]], ['cons', item.form, again]];
  const step = random.chance(0.5)
    ? kept
    : ['let', [[item.form, ['car', rest]]], ['if', testIn(inner, 0), kept, again]];
  const end = context.delayed().expression(random.pick([list, any]), 0.2);

  const use = (callee: Form): Form => {
    const items = random.some(0, 3, () => context.safe().expression(integer, 0));
    return ['show', [name, callee, context.obscure(['list', ...items])]];
  };
  const callees = [
    random.pick(['-', 'abs']),
    random.chance(0.5) ? 'square' : lambdaOf(context, unary),
  ];
  const definition = ['define', [name, action, rest], ['if', ['null?', rest], end, step]];
  return { definition, uses: ['begin', ...callees.map(use)] };
}

/** What goes round the loop looks inexact, but may be any number. */
export function inexactLoop(context: Context): Form {
  const { random } = context;
  const [counter, x, y] = [integer, number, number].map((type) => context.variable(type));
  const flonum = (): Form => random.pick(['0.5', '-1.25', '0.0', '3.0']);
  const start = (): Form =>
    random.chance(0.6) ? flonum() : context.obscure(context.safe().expression(number, 0));
  const operand = (): Form => random.pick([x.form, y.form, x.form, counter.form, flonum()]);
  // Schemes differ on whether an exact zero times a flonum is exact.
  const step = (): Form =>
    random.chance(0.5)
      ? [random.pick(['+', '-']), operand(), ['/', random.pick([x, y]).form, '4.0']]
      : [
          'if',
          [random.pick(['<', '>=', '=']), operand(), operand()],
          operand(),
          ['+', operand(), flonum()],
        ];
  const steps = [
    [counter.form, smallCount(context), ['-', counter.form, '1']],
    [x.form, start(), step()],
    [y.form, start(), step()],
  ];
  const body = random.some(0, 1, () => context.binding(counter, x, y).statement(0.3));
  return [
    'do',
    steps,
    [
      ['<=', counter.form, '0'],
      ['show', ['list', x.form, y.form]],
    ],
    ...body,
  ];
}

/** A variable that is mentioned before its definition, and read only after it. */
export function forwardReference(context: Context): Form {
  const [early, late] = ['early', 'late'].map((prefix) => context.name(prefix));
  return [
    ...['let', []],
    ['define', early, ['list', ['lambda', [], late]]],
    ['define', late, context.obscure(context.safe().expression(integer))],
    ['show', [['car', early]]],
  ];
}
