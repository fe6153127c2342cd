/**
 * Productions that are run for their effect. Besides plain stores and prints there are traps: short
 * scenes in which something that an optimizer would like to believe is sometimes false.
 */
import { type Form, quoted } from '../form.js';
import { type Context, partsOf, type Place, type Production } from './context.js';
import { countingLoop } from './loops.js';
import { unlessSafe, usesOf } from './procedures.js';
import { assuming, questionAbout, someQuestion, testIn } from './questions.js';
import { any, type Container, holdsProcedures, integer, isPrintable, list } from './types.js';
import { fresh, riskyOperation } from './values.js';

function storeInto(context: Context, { form, type, store }: Place): Form {
  const source = holdsProcedures(type) ? context.withoutProcedures() : context;
  const { random } = context;
  let value = random.chance(0.4) ? fresh(source.sized(2), type) : source.expression(type);
  if (type === integer && random.chance(0.4)) value = ['+', form, '1'];
  return store![0] === 'set!' ? [...store!, value] : context.call(...store!, value);
}

function assignment(context: Context): Form | undefined {
  const { random, scope } = context;
  const tested = random.pickRecent(scope.questions)?.subject;
  const target =
    tested?.store && random.chance(0.4) ? tested : context.place(({ store }) => !!store);
  return target && storeInto(context, target);
}

function observation(context: Context): Form | undefined {
  const place = context.place(({ type }) => type.kind !== 'procedure' || !context.scope.safe);
  return place && usesOf(context, place)[0];
}

function conditional(context: Context): Form | undefined {
  const question = someQuestion(context);
  if (question === undefined) return undefined;
  if (context.random.chance(0.2)) return ['unless', question.test, context.statement(0.8)];
  const inner = assuming(context, question);
  return ['when', question.test, ...context.random.some(1, 2, () => inner.statement(0.5))];
}

function traversal(context: Context): Form {
  const item = context.variable(integer);
  const visit = ['lambda', [item.form], context.binding(item).statement(0.7)];
  const items = context.expression(list, 0.2);
  if (context.random.chance(0.7)) return ['for-each', visit, items];
  return ['vector-for-each', visit, ['list->vector', items]];
}

function someContainer({ random, palette }: Context): Container {
  return random.pick(palette.types.filter((type) => type.kind === 'container'));
}

/** Tests a field, stores into what may be the same field by some other route, and looks again. */
export function staleField(context: Context): Form | undefined {
  const { random } = context;
  const type = someContainer(context);
  const [object, alias] = [context.variable(type), context.variable(type)];
  const index = type.parts.findLastIndex(
    (part, i) => isPrintable(part.type) && (i === 0 || random.chance(0.6)),
  );
  if (index < 0) return undefined;
  const [field, aliasField] = [object, alias].map((place) => partsOf(place)[index]);
  const made = context.expression(type, 0.1);
  const another = ['if', testIn(context, 0), object.form, context.expression(type, 0)];
  const bindings = [
    [object.form, random.chance(0.6) ? context.obscure(made) : made],
    [
      alias.form,
      random.pick([
        object.form,
        context.obscure(object.form),
        context.obscure(object.form),
        another,
      ]),
    ],
  ];
  const inner = context.binding(alias, object).sized(context.size / 4);
  const target = random.chance(0.85) ? aliasField : field;
  const plainStore = [...target.store!, fresh(inner, field.type)];
  const store = random.chance(0.6) ? plainStore : storeInto(inner, target);
  const route = random.pick([
    store,
    store,
    store,
    ['if', testIn(inner, 0), store],
    [context.obscure(['lambda', [], store])],
    ['for-each', ['lambda', [context.name()], store], quoted(['1'])],
    ...Array<Form>(context.palette.crosses ? 4 : 0).fill([
      'under-javascript',
      ['lambda', [], store],
    ]),
  ]);
  const { test } = questionAbout(inner, field);
  const look = ['show', ['if', test, ['list', field.form], quoted('no')]];
  const before = context.name();
  const reload = ['let', [[before, field.form]], route, ['show', ['list', before, field.form]]];
  const scene = random.pick<Form[]>([
    [look, route, look],
    [reload],
    [reload, look],
    [look, reload],
    [['if', test, ['begin', route, look], ['begin', route, look]]],
  ]);
  return ['let*', bindings, ...scene];
}

/** Two objects that are made alike, or by one piece of code, and are then told apart. */
export function twins(context: Context): Form {
  const { random } = context;
  const type = someContainer(context);
  const pair = [context.variable(type), context.variable(type)];
  const maker = context.name('make');
  const made = fresh(context.sized(0), type);
  const bindings = random.chance(0.6)
    ? pair.map(({ form }) => [form, made])
    : [[maker, ['lambda', [], made]], ...pair.map(({ form }) => [form, [maker]])];
  const inner = context.binding(...pair).sized(context.size / 2);
  const [changed, other] = random.chance(0.5) ? pair : pair.toReversed();
  const store = storeInto(inner, random.pick(partsOf(changed)));
  const identity = random.some(0, 1, () => ['show', ['eq?', changed.form, other.form]]);
  return ['let*', bindings, store, ...identity, ...usesOf(inner, other), inner.statement()];
}

/** Arithmetic whose result is near 2^53, on operands that the optimizer knows more or less well. */
export function overflow(context: Context): Form {
  const { random } = context;
  // Most results are odd, since no double beyond 2^53 is.
  const near = (edge: bigint): bigint => edge - random.pick([1n, 1n, 3n]);
  const step = random.pick([1n, 4n, 6n, 8n]);
  const [operator, ...values] = random.pick<[string, bigint, bigint]>([
    ['+', near(2n ** 53n), step],
    ['+', near(2n ** 53n), 2n ** 52n],
    ['-', -near(2n ** 53n), step],
    ['*', near(2n ** 53n), 3n],
    ['*', near(94906272n), -near(94906272n)],
  ]);
  const either = (value: bigint): Form => {
    const test = context.obscure(random.pick(['#t', '#f']));
    return ['if', test, String(value), String(value - 2n)];
  };
  const operands = values.map((value) =>
    random.pick([String, String, either, either, () => context.obscure(String(value))])(value),
  );
  if (random.chance(0.6)) operands[1] = String(values[1]);
  const result = context.variable(integer, 0.2);
  const rest = context.binding(result).statement(0.5);
  return ['let', [[result.form, context.call(operator, ...operands)]], ['show', result.form], rest];
}

/** An operation whose value is not used, and which stays only because it may fail. */
export function unusedCheck(context: Context): Form {
  const operation = riskyOperation(context, any)!;
  const after = ['show', quoted('passed')];
  return context.random.chance(0.5)
    ? ['attempt', ['lambda', [], operation, after]]
    : ['attempt', ['lambda', [], ['let', [[context.name(), operation]], after]]];
}

export const statementProductions: readonly Production<void>[] = [
  { weight: 12, make: assignment },
  { weight: 7, make: observation },
  { weight: 6, make: (context) => ['show', context.expression(any)] },
  { weight: 2, make: (context) => context.expression(context.someType()) },
  { weight: 3, make: conditional },
  { weight: 1, make: countingLoop },
  { weight: 1, make: traversal },
  { weight: 1.5, make: (context) => (context.size > 2 ? staleField(context) : undefined) },
  { weight: 0.7, make: (context) => (context.size > 2 ? twins(context) : undefined) },
  { weight: 0.7, make: unlessSafe(unusedCheck) },
];
