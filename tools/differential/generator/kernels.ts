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

/** A vector and a record that arithmetic fills with flonums, and then perhaps with something else. */
export function inexactStores(context: Context): Form {
  const { random } = context;
  const [items, cell, alias] = ['items', 'cell', 'alias'].map((prefix) => context.name(prefix));
  const flonum = (): Form => random.pick(['0.5', '-1.25', '0.0', '-0.0', '3.0']);
  const some = (): Form =>
    random.chance(0.75) ? flonum() : context.obscure(context.safe().expression(number, 0));
  const place = (): Form => random.pick(['0', '1', '2']);
  const vector = (): Form => random.pick([items, alias]);
  const load = (): Form =>
    random.pick<Form>([
      ['vector-ref', vector(), place()],
      ['duo-a', cell],
      ['duo-b', cell],
    ]);
  const computed = (): Form => [
    random.pick(['+', '-']),
    load(),
    random.chance(0.6) ? some() : load(),
  ];
  const changes: (() => Form)[] = [
    () => ['vector-set!', vector(), place(), computed()],
    () => ['vector-set!', vector(), place(), random.chance(0.5) ? load() : some()],
    () => [random.pick(['set-duo-a!', 'set-duo-b!']), cell, computed()],
    () => ['vector-fill!', vector(), some(), place()],
    () => [
      'vector-copy!',
      vector(),
      '1',
      random.pick([items, ['vector', some(), some()]]),
      '0',
      '2',
    ],
    () => ['show', [random.pick(['vector->list', 'vector-copy', 'vector-append']), vector()]],
    () => ['show', ['equal?', vector(), ['vector', load(), load(), load()]]],
  ];
  const made = random.pick<Form>([
    ['make-vector', '3', some()],
    ['vector', some(), flonum(), flonum()],
    ['vector-map', 'inexact', ['vector', '1', '2', '3']],
  ]);
  const bindings = [
    [items, made],
    [alias, context.obscure(random.chance(0.7) ? items : ['vector', some(), flonum(), flonum()])],
    [cell, context.obscure(['make-duo', flonum(), flonum()])],
  ];
  const steps = random.some(2, 4, () => random.pick(changes)());
  const state = ['list', items, alias, ['duo-a', cell], ['duo-b', cell]];
  return [
    'let*',
    bindings,
    ['vector-set!', items, place(), ['+', load(), flonum()]],
    ...steps,
    ['show', state],
  ];
}

/** It calls itself twice, and its base case may have an effect or fail. */
export function treeRecursion(context: Context): Form {
  const { random } = context;
  const name = context.name('tree');
  const [depth, left, right] = [integer, any, any].map((type) => context.variable(type));
  const inner = context.binding(depth);
  const again = (step: string): Form => [name, ['-', depth.form, step]];
  const results = [
    [left.form, again('1')],
    [right.form, again(random.pick(['1', '2']))],
  ];
  const branching = [
    'let*',
    results,
    ...random.some(0, 1, () => inner.statement(0.3)),
    ['cons', left.form, right.form],
  ];
  const body = [
    'if',
    ['<=', depth.form, '0'],
    inner.expression(any, random.pick([0, 1])),
    branching,
  ];
  return [
    'show',
    ['let', name, [[depth.form, context.obscure(random.pick(['0', '2', '3']))]], body],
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
