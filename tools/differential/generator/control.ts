/** Productions for continuations, `dynamic-wind`, exceptions and parameters. */
import { type Form, quoted } from '../form.js';
import { symbols } from './constants.js';
import type { Context, Production } from './context.js';
import { assignedPrefix } from './evaluation-order.js';
import { unlessSafe } from './procedures.js';
import { testIn } from './questions.js';
import { any, fits, integer, type Type } from './types.js';
import { riskyOperation } from './values.js';

function escapeFrom(context: Context, type: Type): Form {
  const escape = { form: context.name('k'), type };
  const inner = context.with({ escapes: [...context.scope.escapes, escape] });
  const jump = ['if', testIn(inner, 0.1), [escape.form, inner.expression(type, 0.2)]];
  const early = context.random.chance(0.5) ? [jump] : [];
  return ['call/cc', ['lambda', [escape.form], ...early, ...inner.body(type, 0.7)]];
}

function takeEscape(context: Context, type: Type): Form | undefined {
  const escape = context.random.pickRecent(context.scope.escapes);
  if (escape === undefined) return undefined;
  const jump = [escape.form, context.expression(escape.type, 0.4)];
  return ['if', testIn(context, 0.2), jump, context.expression(type, 0.4)];
}

function capture(mark: string, context: Context): Form {
  const name = context.name('k');
  return ['call/cc', ['lambda', [name], ['set!', mark, name], context.expression(integer, 0.2)]];
}

/** After its body, it goes back a bounded number of times to the last place that set the mark. */
export function reentry(context: Context, type: Type): Form {
  const { random } = context;
  const [mark, count] = [context.name(assignedPrefix), context.name(assignedPrefix)];
  const state = context.variable(random.pick([integer, integer, context.someType()]), 1);
  const initial = context.expression(state.type, 0.1);
  const marked = context
    .with({ marks: [...context.scope.marks, mark] })
    .binding({ form: count, type: integer, changes: true }, state);
  const [entered, result] = [context.variable(integer), context.variable(type)];
  const inner = marked.binding(entered);
  const jump = [
    ['set!', count, ['+', count, '1']],
    [mark, context.safe().expression(integer, 0)],
  ];
  const saved = random.chance(0.7) ? capture(mark, marked) : marked.expression(integer, 0.3);
  const counts = state.type === integer && random.chance(0.8);
  const statements = counts
    ? [['set!', state.form, ['+', state.form, '1']], ['show', state.form], inner.statement(0.3)]
    : [inner.statement(0.3), inner.statement(0.2)];
  const bindings = [
    [mark, '#f'],
    [count, '0'],
    [state.form, initial],
    [entered.form, saved],
    [result.form, ['begin', ...statements, inner.expression(type, 0.3)]],
  ];
  const limit = String(random.between(1, 2));
  return ['let*', bindings, ['when', ['and', mark, ['<', count, limit]], ...jump], result.form];
}

function setMark(context: Context, type: Type): Form | undefined {
  const mark = context.random.pickRecent(context.scope.marks);
  return mark !== undefined && fits(integer, type) ? capture(mark, context) : undefined;
}

/** R7RS leaves it open what a jump into or out of the two outer thunks does. */
function wind(context: Context, type: Type): Form {
  const edge = (label: string): Form => [
    ...['lambda', [], ['show', quoted(label)]],
    ...context.random.some(0, 1, () => context.safe().statement(0.15)),
  ];
  return ['dynamic-wind', edge('in'), ['lambda', [], ...context.body(type, 0.7)], edge('out')];
}

/** Integers are raised only by `raise-continuable`, so a handler knows when it may return. */
function raising(context: Context): Form {
  const { random } = context;
  if (random.chance(0.4)) return ['raise', quoted(random.pick(symbols))];
  const detail = context.expression(integer, 0.2);
  return random.chance(0.5) ? ['raise', ['list', detail]] : ['error', '"failed"', detail];
}

function mayRaise(context: Context, type: Type): Form {
  return ['if', testIn(context, 0.2), raising(context), context.expression(type, 0.6)];
}

/** Its body is likely to fail after it has changed something. */
function guard(context: Context, type: Type): Form {
  const { random } = context;
  const caught = context.name('e');
  const inner = context.with({ handled: false });
  const failing = random.pick([mayRaise, riskyOperation])(inner.sized(context.size / 2), type)!;
  const body = [...random.some(0, 1, () => inner.statement(0.3)), failing];
  const handler = (seen: Context): Form => seen.expression(type, 0.2);
  const clauses: Form[] = [];
  if (random.chance(0.4)) {
    const test = [random.pick(['symbol?', 'pair?']), caught];
    clauses.push([test, handler(context.binding({ form: caught, type: any }))]);
  }
  if (clauses.length === 0 || random.chance(0.7)) {
    clauses.push([random.chance(0.7) ? 'else' : ['error-object?', caught], handler(context)]);
  }
  return ['guard', [caught, ...clauses], ...body];
}

function handler(context: Context, type: Type): Form {
  const { random } = context;
  const raised = context.variable(integer);
  const safe = context.safe();
  const answer = ['begin', ...safe.binding(raised).body(integer, 0.2)];
  const escape = random.chance(0.6) ? context.name('k') : undefined;
  const otherwise = escape ? [escape, safe.expression(type, 0.1)] : ['raise', raised.form];
  const inner = context.with({ handled: true });
  const installed = [
    'with-exception-handler',
    ['lambda', [raised.form], ['if', ['exact-integer?', raised.form], answer, otherwise]],
    ['lambda', [], inner.statement(0.3), inner.expression(type, 0.4)],
  ];
  return escape ? ['call/cc', ['lambda', [escape], installed]] : installed;
}

function askHandler(context: Context, type: Type): Form | undefined {
  if (!context.scope.handled || !fits(integer, type)) return undefined;
  return ['raise-continuable', context.expression(integer, 0.5)];
}

function parameterize(context: Context, type: Type): Form {
  const inner = context.binding({ form: ['setting'], type: integer, changes: true });
  return [
    'parameterize',
    [['setting', context.expression(integer, 0.2)]],
    ...inner.body(type, 0.8),
  ];
}

export const controlProductions: readonly Production<Type>[] = [
  { weight: 2, make: unlessSafe(escapeFrom) },
  { weight: 10, make: takeEscape },
  { weight: 2, make: unlessSafe(reentry) },
  { weight: 10, make: setMark },
  { weight: 1.5, make: unlessSafe(wind) },
  { weight: 0.7, make: unlessSafe(mayRaise) },
  { weight: 2, make: unlessSafe(guard) },
  { weight: 1, make: unlessSafe(handler) },
  { weight: 15, make: askHandler },
  { weight: 0.7, make: parameterize },
  { weight: 0.5, make: (_, type) => (fits(integer, type) ? ['setting'] : undefined) },
];
