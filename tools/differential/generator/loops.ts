/** Productions that repeat. Each counts to a small bound, by a counter that nothing else assigns. */
import { type Form, quoted } from '../form.js';
import type { Context, Production } from './context.js';
import { formsOf, unlessSafe } from './procedures.js';
import { testIn } from './questions.js';
import { any, fits, holdsProcedures, integer, list, number, type Type } from './types.js';

export function smallCount(context: Context): Form {
  const count = String(context.random.between(1, 3));
  if (context.random.chance(0.5)) return count;
  return context.random.chance(0.6)
    ? context.obscure(count)
    : ['modulo', context.expression(integer, 0), '4'];
}

/** Its variables may change places on the back edge, and may be captured by closures. */
function namedLet(context: Context, type: Type): Form {
  const { random } = context;
  const [loop, counter] = [context.name('loop'), context.variable(integer)];
  const second = random.chance(0.5) ? type : context.someType();
  const carried = [type, second].map((each) => context.variable(each, 0.1));
  const initial = carried.map((variable) => context.expression(variable.type, 0.1));
  const inner = context.binding(counter, ...carried);
  const again = (): Form => {
    const swapped = second === type && random.chance(0.3);
    const next = swapped
      ? formsOf(carried).reverse()
      : carried.map((variable) => inner.expression(variable.type, 0.2));
    return inner.call(loop, ['-', counter.form, '1'], ...next);
  };
  const step = random.chance(0.4) ? ['if', testIn(inner, 0), again(), again()] : again();
  const result = random.chance(0.6) ? carried[0].form : inner.expression(type, 0.2);
  const body = [
    ...random.some(0, 1, () => inner.statement(0.3)),
    ['if', ['>', counter.form, '0'], step, result],
  ];
  const names = formsOf([counter, ...carried]);
  return context.ordered([smallCount(context), ...initial], (values) => [
    ...['let', loop, names.map((name, i) => [name, values[i]])],
    ...body,
  ]);
}

/** The counter runs across the edge of the small integers, or along a vector and past its end. */
export function countingLoop(context: Context): Form {
  const { random, scope, palette } = context;
  const counter = context.variable(integer);
  const start = random.chance(palette.edginess)
    ? random.pick([2n ** 53n - 3n, 2n ** 31n - 2n])
    : 0n;
  const sign = random.chance(0.25) ? -1n : 1n;
  const [first, last] = [start, start + BigInt(random.between(1, 4))].map((n) => String(n * sign));
  const finished = random.pick(sign > 0n ? ['=', '>=', '>'] : ['=', '<=', '<']);
  const body = [context.binding(counter).statement()];
  if (start === 0n && sign > 0n && !scope.safe && random.chance(0.3)) {
    body.push(['show', ['vector-ref', ['vector', '4', '5', '6'], counter.form]]);
  } else if (start !== 0n) {
    body.push(['show', counter.form]);
  }
  const step = [counter.form, first, ['+', counter.form, String(sign)]];
  return ['do', [step], [[finished, counter.form, last]], ...body];
}

/** A local variable that is assigned in a branch and in a loop, as in an imperative language. */
export function accumulation(context: Context, type: Type): Form {
  const { random } = context;
  const total = context.variable(type === any ? random.pick([any, integer, number]) : type, 1);
  if (total.store === undefined || holdsProcedures(type)) return namedLet(context, type);
  const inner = (random.chance(0.6) ? context.safe() : context).binding(total);
  const counter = context.variable(integer);
  const update = (at: Context): Form => ['set!', total.form, at.expression(total.type, 0.3)];
  const sometimes = (at: Context): Form => ['if', testIn(at, 0), update(at)];
  const repeated = random.pick([update, sometimes])(inner.binding(counter));
  const steps = [[counter.form, smallCount(context), ['-', counter.form, '1']]];
  const loop = ['do', steps, [['<=', counter.form, '0']], repeated];
  const initial = [[total.form, context.expression(total.type, 0)]];
  return ['let', initial, ...random.some(0, 1, () => sometimes(inner)), loop, total.form];
}

function recursion(context: Context, type: Type): Form {
  const [name, depth] = [context.name('descend'), context.variable(integer)];
  const below = context.variable(type);
  const inner = context.binding(depth);
  const recur = [[below.form, [name, ['-', depth.form, '1']]]];
  const step = ['let', recur, ...inner.binding(below).body(type, 0.6)];
  const body = ['if', ['>', depth.form, '0'], step, inner.expression(type, 0.3)];
  return ['let', name, [[depth.form, smallCount(context)]], body];
}

/** Either procedure may be the one entered, which makes a loop with two entries. */
function mutualRecursion(context: Context, type: Type): Form {
  const names = [context.name('ping'), context.name('pong')];
  const bindings = names.map((name, i) => {
    const [counter, carried] = [context.variable(integer), context.variable(type)];
    const inner = context.binding(counter, carried);
    const next = [names[1 - i], ['-', counter.form, '1'], inner.expression(type, 0.35)];
    const body = ['if', ['>', counter.form, '0'], next, carried.form];
    return [name, ['lambda', [counter.form, carried.form], body]];
  });
  const enter = (name: string): Form =>
    context.call(name, smallCount(context), context.expression(type, 0.1));
  const entry = context.random.chance(0.6)
    ? ['if', testIn(context, 0), ...names.map(enter)]
    : enter(names[0]);
  return ['letrec', bindings, entry];
}

/** Closures of one lambda, made in a loop and called after it. */
function collectedClosures(context: Context, type: Type): Form | undefined {
  if (!fits(list, type)) return undefined;
  const [loop, made] = [context.name('loop'), context.name('made')];
  const counter = context.variable(integer);
  const value = context.delayed().safe().binding(counter).expression(integer, 0.5);
  const closure = ['lambda', [], ['+', counter.form, value]];
  const [rest, results] = [context.name('rest'), context.name('results')];
  const again = [loop, ['-', counter.form, '1'], ['cons', closure, made]];
  // Not `map`, whose order of calls is open.
  const callAll = [
    'do',
    [
      [rest, made, ['cdr', rest]],
      [results, quoted([]), ['cons', [['car', rest]], results]],
    ],
    [['null?', rest], results],
  ];
  const bindings = [
    [counter.form, smallCount(context)],
    [made, quoted([])],
  ];
  return ['let', loop, bindings, ['if', ['>', counter.form, '0'], again, callAll]];
}

/** One lambda reaches the call, but from an earlier activation, with other values in its closure. */
export function earlierClosure(context: Context, type: Type): Form | undefined {
  if (!fits(integer, type)) return undefined;
  const { random } = context;
  const [name, earlier] = [context.name('relay'), context.name('earlier')];
  const [counter, seen] = [context.variable(integer), context.variable(integer)];
  const inner = context.binding(counter, seen);
  const captured = random.pick([counter, seen]).form;
  const closure = ['lambda', [], ['+', captured, inner.expression(integer, 0.2)]];
  const next = inner.call(name, ['-', counter.form, '1'], ['+', seen.form, '1'], closure);
  const step = random.chance(0.6) ? ['+', '1', next] : next;
  const report = ['if', earlier, ['show', [earlier]]];
  const bindings = [
    [counter.form, random.pick<Form>(['2', context.obscure('1')])],
    [seen.form, context.safe().expression(integer, 0)],
    [earlier, '#f'],
  ];
  return ['let', name, bindings, report, ['if', ['>', counter.form, '0'], step, seen.form]];
}

export const loopProductions: readonly Production<Type>[] = [
  { weight: 3, make: namedLet },
  { weight: 2, make: accumulation },
  { weight: 1.5, make: recursion },
  { weight: 1, make: mutualRecursion },
  { weight: 1, make: collectedClosures },
  { weight: 1, make: unlessSafe(earlierClosure) },
];
