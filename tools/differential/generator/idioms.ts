/** Everyday idioms that have passes of their own: rest lists, deep recursion, products and tuples. */
import type { Form } from '../form.js';
import type { Context } from './context.js';
import { integer } from './types.js';

/** A procedure with a rest list, which it may change, called and applied with several counts. */
export function variadicCalls(context: Context): Form {
  const { random } = context;
  const [name, items] = ['f', 'items'].map((prefix) => context.name(prefix));
  const number = (): Form => random.pick(['1', '-7', '40', '2.5', ['hide', '3']]);
  const operator = (): Form => random.pick(['+', '*', '-', 'max', '<', 'list', 'vector']);
  const required = ['a', 'b'].slice(0, random.between(0, 2));
  const step = (): Form =>
    random.pick<Form>([
      ['show', ['apply', operator(), ...required, '1', 'rest']],
      ['show', ['apply', random.pick(['+', 'list']), 'rest']],
      ['show', ['if', ['null?', 'rest'], '0', ['car', 'rest']]],
      ['when', ['pair?', 'rest'], ['set-car!', 'rest', number()]],
      ['when', ['pair?', 'rest'], ['set-cdr!', 'rest', ['list', number()]]],
      ['show', ['and', ['pair?', 'rest'], ['eq?', 'rest', items]]],
    ]);
  const formals = required.length === 0 ? 'rest' : [...required, '.', 'rest'];
  const procedure = ['lambda', formals, ...random.some(1, 5, step), ['length', 'rest']];
  const list = (): Form => ['list', ...random.some(0, 4, number)];
  const use = (): Form =>
    random.pick<Form>([
      [name, ...required.map(number), ...random.some(0, 3, number)],
      ['apply', name, ...random.some(0, 2, number), items],
      ['apply', name, ...required.map(number), list()],
      ['apply', operator(), number(), items],
      ['apply', ['hide', name], ...required.map(number), items],
    ]);
  const bindings = [
    [items, random.chance(0.7) ? context.obscure(list()) : list()],
    [name, procedure],
  ];
  return ['let*', bindings, ...random.some(2, 4, () => ['show', use()]), ['show', items]];
}

/** A recursion at one place, deep enough to outgrow a small stack, whose ends are any code. */
export function deepRecursion(context: Context): Form {
  const { random } = context;
  const name = context.name('f');
  const [depth, carried, below] = [1, 2, 3].map(() => context.variable(integer));
  const inner = context.sized(3).binding(depth, carried);
  const passed = random.pick<Form>([carried.form, depth.form, ['-', depth.form, carried.form]]);
  const again = [name, ['-', depth.form, '1'], passed];
  const isRare = ['=', depth.form, random.pick(['1', '256', '300'])];
  const usual = ['-', random.pick([depth, carried]).form, below.form];
  const back = ['if', isRare, inner.binding(below).expression(integer), usual];
  const step = ['let', [[below.form, again]], back];
  const skip = ['if', ['=', ['modulo', depth.form, '7'], '3'], again, step];
  const body = ['if', ['=', depth.form, '0'], inner.expression(integer), random.pick([step, skip])];
  const start = context.obscure(random.pick(['5', '600', '9000']));
  return [
    'let',
    [],
    ['define', [name, depth.form, carried.form], body],
    ['show', [name, start, '2']],
  ];
}

const factors = [
  ...['0', '31', '-5', '1103515245', '4294967295', '-2147483648', '94906267', '25214903917'],
  ...['1125899906842623', '9007199254740991', '-9007199254740991', '6364136223846793005'],
];
const moduli = [
  ...['1', '7', '-13', '1000000007', '2147483648', '4294967296', '281474976710656'],
  ...['1125899906842597', '9007199254740881', '18446744073709551616'],
];

export function reducedProduct(context: Context): Form {
  const { random } = context;
  const [x, turn] = ['x', 'i'].map((prefix) => context.name(prefix));
  const among = (numbers: readonly string[]): Form => {
    const form = random.chance(0.03) ? '#f' : random.pick(numbers);
    return random.chance(0.5) ? context.obscure(form) : form;
  };
  const product = ['*', x, random.chance(0.2) ? x : among(factors)];
  const dividend = random.pick<Form>([
    product,
    ['+', product, among(factors)],
    ['+', among(factors), product],
  ]);
  const reduced = [random.pick(['modulo', 'remainder']), dividend, among(moduli)];
  const variables = [
    [turn, '0', ['+', turn, '1']],
    [x, among(factors), reduced],
  ];
  return ['do', variables, [['=', turn, '4']], ['show', x]];
}

/** Short vectors in a list, mostly reached by constants, which may be out of range. */
export function shortVectors(context: Context, isPortable: boolean): Form {
  const { random } = context;
  const [all, each] = ['vectors', 'v'].map((prefix) => context.name(prefix));
  const item = (): Form => random.pick<Form>(['1', '2.5', "'a", ['list', '1'], ['vector', '1']]);
  const make = (): Form => {
    if (random.chance(0.7)) return ['vector', ...random.some(2, 6, item)];
    if (random.chance(0.7)) return ['make-vector', `${random.between(1, 7)}`, item()];
    return random.pick<Form>(["'#(1 2 3)", ['list->vector', "'(1 2)"], ['cons', '1', '2']]);
  };
  const index = (): Form => random.pick(['0', '0', '0', '1', '1', '1', '2', '5']);
  // Other Schemes write cycles in their own ways.
  const itself = isPortable ? '0' : each;
  const use = (): Form =>
    random.pick<Form>([
      ['vector-ref', each, index()],
      ['vector-set!', each, index(), random.chance(0.2) ? itself : item()],
      ['list', ['vector?', each], ['vector-length', each], each],
      ['equal?', each, random.pick<Form>([make(), ['car', all]])],
      random.pick<Form>([
        ['vector-ref', each, ['hide', '1']],
        ['apply', 'vector-append', all],
        ['vector->list', ['hide', each]],
        ['car', each],
      ]),
    ]);
  const visit = ['lambda', [each], ...random.some(2, 4, () => ['show', use()])];
  return ['let', [[all, ['list', ...random.some(1, 3, make)]]], ['for-each', visit, all]];
}
