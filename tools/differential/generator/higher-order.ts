/** Shapes for the passes that choose how closures and short-lived objects are represented. */
import type { Form } from '../form.js';
import type { Context } from './context.js';
import { formsOf, lambdaOf } from './procedures.js';
import { testIn } from './questions.js';
import { any, integer, unary } from './types.js';

export interface Kernel {
  readonly definitions: readonly Form[];
  readonly uses: Form;
}

function smallNumber(context: Context): Form {
  return context.obscure(context.random.pick(['0', '1', '2', '3']));
}

/** Procedures in continuation-passing style that call one another, and are entered at several. */
export function continuationPassing(context: Context): Kernel {
  const { random } = context;
  const names = ['ping', 'pong'].map((prefix) => context.name(prefix));
  const k = context.name('k');
  const [n, a, b] = [integer, integer, integer].map((type) => context.variable(type));
  const inner = context.delayed().binding(n);
  const recur = (next: Form): Form => [random.pick(names), ['-', n.form, '1'], next];
  const give = (scope: Context): Form => [k, scope.expression(integer, 0.3)];
  const steps: (() => Form)[] = [
    () => recur(['lambda', [a.form], give(inner.binding(a))]),
    () => recur(['lambda', [a.form], recur(['lambda', [b.form], [k, ['-', a.form, b.form]]])]),
    () => recur(['lambda', [a.form, '.', b.form], ['if', ['procedure?', k], [k, a.form], b.form]]),
    () => [
      'if',
      testIn(inner, 0),
      recur(k),
      recur(['lambda', [a.form], [k, ['+', a.form, n.form]]]),
    ],
  ];
  const definitions = names.map((name): Form => [
    'define',
    [name, n.form, k],
    ['if', ['<=', n.form, '0'], give(inner), random.pick(steps)()],
  ]);
  const mistaken: Form = ['if', testIn(context, 0), 'list', ['lambda', [], n.form]];
  const last = (): Form =>
    random.chance(0.1)
      ? ['let', [[n.form, smallNumber(context)]], mistaken]
      : ['lambda', [a.form], random.pick<Form>([a.form, ['-', a.form]])];
  return {
    definitions,
    uses: ['begin', ...names.map((name) => ['show', [name, smallNumber(context), last()]])],
  };
}

/** Closures that combinators build once, at the top level or in a loop, and that are called later. */
export function builtOnce(context: Context): Kernel {
  const { random } = context;
  const [adder, after, f, g, x, n] = ['adder', 'after', 'f', 'g', 'x', 'n'].map((prefix) =>
    context.name(prefix),
  );
  const counting: Form = ['lambda', [x], ['set!', n, ['+', n, '1']], ['+', x, n]];
  const part = (): Form =>
    random.chance(0.6) ? [adder, smallNumber(context)] : lambdaOf(context.safe(), unary);
  const [first, second] = [f, g].map(() => context.name('made'));
  const both: Form = [
    'let*',
    [
      [f, part()],
      [g, random.pick<Form>([first, part()])],
    ],
    [after, f, g],
  ];
  const call = (callee: Form): Form => ['show', [callee, smallNumber(context)]];
  return {
    definitions: [
      ['define', [adder, n], random.chance(0.4) ? counting : ['lambda', [x], ['+', x, n]]],
      ['define', [after, f, g], ['lambda', [x], [g, [f, x]]]],
      ['define', first, [adder, smallNumber(context)]],
      ['define', second, both],
    ],
    uses: ['begin', call(first), call(second), call(['hide', random.pick([first, second])])],
  };
}

/** An object that goes round a recursion and back, and is only ever taken apart. */
export function passedObject(context: Context): Kernel {
  const { random } = context;
  const [name, object] = ['carry', 'o'].map((prefix) => context.name(prefix));
  const [n, a, b] = [integer, any, integer].map((type) => context.variable(type));
  const inner = context.delayed().binding(n);
  const [make, first, second] = random.pick<string[]>([
    ['cons', 'car', 'cdr'],
    ['make-duo', 'duo-a', 'duo-b'],
    ['values'],
  ]);
  const mayFail = make !== 'values' && random.chance(0.4);
  const made = (scope: Context): Form =>
    scope.call(make, scope.expression(any, 0.2), scope.expression(integer, 0.2));
  const opening = (source: Form, body: Form): Form => {
    if (make === 'values') return ['let-values', [[[a.form, b.form], source]], body];
    const opened: Form = [
      'let',
      [
        [a.form, [first, object]],
        [b.form, [second, object]],
      ],
      body,
    ];
    return [
      'let',
      [[object, source]],
      mayFail && random.chance(0.8) ? ['and', object, opened] : opened,
    ];
  };
  const again: Form = [name, ['-', n.form, '1']];
  const step = opening(
    again,
    random.chance(0.3) ? opening(again, [make, b.form, n.form]) : made(inner.binding(a, b)),
  );
  const base = mayFail ? ['and', testIn(inner, 0), made(inner)] : made(inner);
  return {
    definitions: [['define', [name, n.form], ['if', ['<=', n.form, '0'], base, step]]],
    uses: ['show', opening([name, smallNumber(context)], ['list', a.form, b.form])],
  };
}

/** Procedures that hand over to one another by tail calls, with different numbers of arguments. */
export function stateMachine(context: Context): Kernel {
  const { random } = context;
  const names = ['red', 'amber', 'green'].map((prefix) => context.name(prefix));
  const [n, a, b] = [integer, any, any].map((type) => context.variable(type));
  const enter = (state: number, count: Form, scope: Context): Form =>
    scope.call(
      names[state],
      count,
      ...[a, b].slice(0, state).map(() => scope.expression(any, 0.4)),
    );
  const definitions = names.map((name, state): Form => {
    const held = [a, b].slice(0, state);
    const inner = context.delayed().binding(n, ...held);
    const [next, other] = [1, 2].map((step) =>
      enter((state + step) % 3, ['-', n.form, '1'], inner),
    );
    const last: Form = ['list', n.form, ...formsOf(held), inner.expression(any, 0.5)];
    const onward: Form = [
      'if',
      random.chance(0.5) ? ['odd?', n.form] : testIn(inner, 0),
      next,
      other,
    ];
    return ['define', [name, n.form, ...formsOf(held)], ['if', ['<=', n.form, '0'], last, onward]];
  });
  const uses = names.map((_, state): Form => [
    'show',
    enter(state, smallNumber(context), context.safe()),
  ]);
  return { definitions, uses: ['begin', ...uses] };
}
