/**
 * Escapes, re-entry, winds, handlers and parameters, nested closely and with little else between them.
 * Deep recursions move some of the layers from the stack to the heap. Every layer gives an integer.
 */
import { type Form, quoted } from '../form.js';
import type { Context } from './context.js';
import { assignedPrefix } from './evaluation-order.js';

interface Nest {
  readonly context: Context;
  readonly depth: number;
  /** The continuations whose extent the code is within. */
  readonly exits: readonly string[];
  /** Where a continuation may be kept, to be entered again. */
  readonly mark: string;
  /** Counts the steps taken, so that each entry goes its own way. */
  readonly clock: string;
  /** It is for Guile too, which runs a guard's tests before it leaves any wind. */
  readonly isPortable: boolean;
}

export function tangle(context: Context, isPortable: boolean): Form {
  const [mark, clock, turns] = [1, 2, 3].map(() => context.name(assignedPrefix));
  const depth = context.random.between(3, 6);
  const nest = { context, depth, exits: [], mark, clock, isPortable };
  const again = [
    ['set!', turns, ['+', turns, '1']],
    [mark, turns],
  ];
  return [
    'let',
    [
      [mark, '#f'],
      [clock, '0'],
      [turns, '0'],
    ],
    ['attempt', ['lambda', [], ['show', layer(nest)]]],
    ['show', ['list', clock, ['setting'], ['doubled']]],
    ['when', ['and', mark, ['<', turns, '2']], ...again],
  ];
}

function layer(nest: Nest): Form {
  const { context, depth } = nest;
  if (depth <= 0) return leaf(nest);
  return context.random.pick(layers)({ ...nest, depth: depth - 1 });
}

function shallow(nest: Nest): Form {
  return layer({ ...nest, depth: nest.depth - 2 });
}

function sometimes({ context: { random }, clock }: Nest): Form {
  const tick = ['set!', clock, ['+', clock, '1']];
  return ['begin', tick, ['>', ['modulo', clock, '3'], random.pick(['0', '0', '1'])]];
}

function leaf(nest: Nest): Form {
  const { context, exits, mark, clock } = nest;
  const { random } = context;
  const value = random.pick<Form>([['setting'], ['doubled'], clock, String(random.between(1, 9))]);
  const jumps: Form[] = [
    ['raise', quoted(random.pick(['red', 'green']))],
    ['error', '"failed"', value],
    ['car', ['hide', value]],
    ['raise-continuable', value],
    ['call/cc', ['lambda', ['k'], ['set!', mark, 'k'], value]],
    ...exits.flatMap((exit) => [
      [exit, value],
      [exit, value],
      ['leave-by', exit, value],
    ]),
  ];
  return random.chance(0.2) ? value : ['if', sometimes(nest), random.pick(jumps), value];
}

function escape(nest: Nest): Form {
  const exit = nest.context.name('k');
  return ['call/cc', ['lambda', [exit], layer({ ...nest, exits: [...nest.exits, exit] })]];
}

function search(nest: Nest): Form {
  const [exit, item] = ['k', 'x'].map((prefix) => nest.context.name(prefix));
  const inner = { ...nest, exits: [...nest.exits, exit] };
  const visit = ['lambda', [item], ['when', ['>', shallow(inner), item], [exit, item]]];
  return ['call/cc', ['lambda', [exit], ['for-each', visit, quoted(['7', '3'])], shallow(inner)]];
}

function severalValues(nest: Nest): Form {
  const exit = nest.context.name('k');
  const body = ['if', sometimes(nest), [exit, layer(nest), '1'], ['values', '2', '3', '4']];
  return ['call-with-values', ['lambda', [], ['call/cc', ['lambda', [exit], body]]], '+'];
}

function wind(nest: Nest): Form {
  const edge = (label: string): Form => [
    'lambda',
    [],
    ['show', ['list', quoted(nest.context.name(label)), ['setting']]],
  ];
  // On a jump, Guile may leave and enter again the innermost thing that both ends are within.
  const body = nest.isPortable
    ? ['parameterize', [['setting', ['setting']]], layer(nest)]
    : layer(nest);
  return ['dynamic-wind', edge('in'), ['lambda', [], body], edge('out')];
}

function guard(nest: Nest): Form {
  const {
    context: { random },
    isPortable,
  } = nest;
  const clauses: Form[] = [
    [['eq?', 'e', quoted('red')], shallow(nest)],
    [['and', ['exact-integer?', 'e'], ['+', 'e', isPortable ? '1' : ['setting']]]],
    [['memq', 'e', quoted(['green', 'blue'])], '=>', 'length'],
    [['error-object?', 'e'], ['show', ['doubled']], shallow(nest)],
    [['>', isPortable ? '0' : leaf(nest), '4'], '0'],
  ].filter(() => random.chance(0.4));
  if (clauses.length === 0 || random.chance(0.3)) clauses.push(['else', shallow(nest)]);
  else if (isPortable) clauses.push(['else', ['raise-continuable', 'e']]);
  return ['guard', ['e', ...clauses], layer(nest)];
}

/** Integers are raised only by `raise-continuable`, so a handler knows when it may return. */
function handler(nest: Nest): Form {
  const exit = nest.context.random.pickRecent(nest.exits);
  const otherwise = exit === undefined ? ['raise', 'e'] : [exit, ['setting']];
  const answer = ['lambda', ['e'], ['if', ['exact-integer?', 'e'], shallow(nest), otherwise]];
  return ['with-exception-handler', answer, ['lambda', [], layer(nest)]];
}

function parameterize(nest: Nest): Form {
  const { random } = nest.context;
  const [first, second] = random.chance(0.5) ? ['setting', 'doubled'] : ['doubled', 'setting'];
  const others = random.some(0, 1, () => [second, String(random.between(1, 9))]);
  return ['parameterize', [[first, shallow(nest)], ...others], layer(nest)];
}

function sequence(nest: Nest): Form {
  const first = nest.context.name();
  return ['let', [[first, ['show', shallow(nest)]]], ['+', first, layer(nest)]];
}

function beneathRecursion(nest: Nest): Form {
  return ['descend', nest.context.random.pick(['2', '300', '9000']), ['lambda', [], layer(nest)]];
}

const layers: readonly ((nest: Nest) => Form)[] = [
  ...[escape, escape, search, severalValues, wind, wind, guard, guard, guard],
  ...[handler, parameterize, parameterize, sequence, sequence, beneathRecursion],
];
