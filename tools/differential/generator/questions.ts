/**
 * Tests and branches. A test is often one that was asked before, or another about the same place,
 * since the path-sensitive passes live on such correlations and can go wrong where they are false.
 */
import { type Form, isHeadedBy, quoted } from '../form.js';
import { asExpression, atomDatum, integerConstant, numberConstant, symbols } from './constants.js';
import type { Context, Place, Production, Question } from './context.js';
import { any, boolean, integer, isPrintable, number, type Type } from './types.js';

const typePredicates = [
  ...['pair?', 'pair?', 'pair?', 'null?', 'symbol?', 'number?', 'number?', 'exact-integer?'],
  ...['vector?', 'boolean?', 'not'],
];
const relations = ['<', '<=', '=', '=', '>=', '>'];

export function questionAbout(context: Context, subject: Place): Question {
  const { random } = context;
  const { form, type } = subject;
  const peer = context.place((place) => place.type === type && place !== subject)?.form;
  const compare = (operators: string[], constant: Form): Form => {
    const other = peer !== undefined && random.chance(0.35) ? peer : constant;
    return [random.pick(operators), ...(random.chance(0.8) ? [form, other] : [other, form])];
  };
  const apply = (...predicates: string[]): Form => [random.pick(predicates), form];
  const ask = (): Form => {
    switch (type.kind) {
      case 'integer':
        if (random.chance(0.3)) return apply('zero?', 'even?', 'odd?', 'positive?', 'negative?');
        return compare([...relations, 'eqv?'], integerConstant(context));
      case 'number':
        if (random.chance(0.3)) return apply('zero?', 'positive?', 'exact-integer?', 'exact?');
        if (random.chance(0.3)) return ['eqv?', form, random.pick(['1', '1.0', '2', '2.0', '0'])];
        return compare(relations, numberConstant(context));
      case 'boolean':
        return form;
      case 'list':
        return apply('null?', 'pair?');
      case 'any':
        if (random.chance(0.6)) return apply(...typePredicates);
        if (random.chance(0.2)) return form;
        if (random.chance(0.4)) return ['eq?', form, quoted(random.pick(symbols))];
        return [random.pick(['eqv?', 'equal?']), form, asExpression(atomDatum(context))];
      case 'container':
        return peer ? [random.pick(['eq?', 'eqv?']), form, peer] : apply('pair?', 'duo?');
      case 'procedure':
        return apply('procedure?');
    }
  };
  return { subject, test: ask() };
}

export function someQuestion(context: Context): Question | undefined {
  const { random, scope } = context;
  const earlier = random.pickRecent(scope.questions);
  if (earlier && random.chance(0.55)) {
    return random.chance(0.5) ? earlier : questionAbout(context, earlier.subject);
  }
  const subject = context.place(({ type }) => isPrintable(type) || random.chance(0.15));
  return subject && questionAbout(context, subject);
}

export function testIn(context: Context, share: number): Form {
  const { random } = context;
  const size = context.size * share;
  if (size > 1 && random.chance(0.3)) {
    const operands = [testIn(context, share / 2), testIn(context, share / 2)];
    return random.chance(0.2) ? ['not', operands[0]] : [random.pick(['and', 'or']), ...operands];
  }
  const question = size > 1 && random.chance(0.3) ? undefined : someQuestion(context);
  if (question !== undefined) return question.test;
  const operand = (): Form => context.expression(integer, share / 2);
  if (random.chance(0.5)) return context.call(random.pick(relations), operand(), operand());
  return [random.pick(typePredicates), context.expression(any, share)];
}

export function asking(context: Context, question: Question): Context {
  return context.with({ questions: [...context.scope.questions, question] });
}

/** The context where the answer was yes. It can use the subject as the test allows. */
export function assuming(context: Context, question: Question): Context {
  const { subject, test } = question;
  const asked = asking(context, question);
  // If the subject has changed since the test, using it so raises an error.
  const { changes } = subject;
  if (subject.type.kind === 'container' || (changes && context.scope.safe)) return asked;
  const use = (type: Type, form: Form): Place => ({ form, type, changes, risky: changes });
  if (isHeadedBy(test, 'pair?')) {
    return asked.binding(use(any, ['cdr', subject.form]), use(any, ['car', subject.form]));
  }
  if (!isHeadedBy(test, 'number?', 'exact-integer?')) return asked;
  if (changes) return asked.binding(use(number, ['+', subject.form, '1']));
  return asked.binding(use(test[0] === 'number?' ? number : integer, subject.form));
}

export function branchOn(context: Context, question: Question, type: Type): Form {
  const yes = assuming(context, question).expression(type, 0.5);
  const no = asking(context, question).expression(type, 0.5);
  if (context.random.chance(0.2)) return ['if', ['not', question.test], no, yes];
  return ['if', question.test, yes, no];
}

function conditional(context: Context, type: Type): Form {
  const question = context.random.chance(0.7) ? someQuestion(context) : undefined;
  if (question !== undefined) return branchOn(context, question, type);
  const test = testIn(context, 0.3);
  return ['if', test, context.expression(type, 0.35), context.expression(type, 0.35)];
}

/** Clauses that each test again from the start, as a matcher's do. */
function clauses(context: Context, type: Type): Form | undefined {
  let known = context;
  const made: Form[] = [];
  for (let count = context.random.between(2, 3); count > 0; count--) {
    const first = someQuestion(known);
    if (first === undefined) return undefined;
    const inner = assuming(known, first);
    const second = questionAbout(
      inner,
      inner.place(({ type }) => isPrintable(type)) ?? first.subject,
    );
    const both = ['and', first.test, second.test];
    made.push([both, ...assuming(inner, second).body(type, 0.25)]);
    known = asking(known, first);
  }
  return ['cond', ...made, ['else', known.expression(type, 0.2)]];
}

/** Two branches with a join between them, and perhaps a statement that spoils the correlation. */
function correlated(context: Context, type: Type): Form | undefined {
  const { random } = context;
  const question = someQuestion(context);
  if (question === undefined) return undefined;
  const joined = context.variable(random.pick([any, any, boolean, integer, context.someType()]));
  const first = branchOn(context.sized(context.size / 3), question, joined.type);
  const after = asking(context, question).binding(joined);
  const between = random.some(0, 1, () => after.statement(0.25));
  const next = random.chance(0.4) ? questionAbout(after, joined) : question;
  const second = branchOn(after.sized(context.size / 2), next, type);
  return ['let', [[joined.form, first]], ...between, second];
}

function dispatch(context: Context, type: Type): Form {
  const { random } = context;
  const key = context.expression(random.pick([any, integer]), 0.2);
  const atoms = random.some(2, 4, () => atomDatum(context));
  const distinct = [...new Map(atoms.map((atom) => [String(atom), atom])).values()];
  const groups = [distinct.slice(0, 2), distinct.slice(2)].filter((group) => group.length > 0);
  const arms = [...groups, 'else'].map((group) => [group, context.expression(type, 0.25)]);
  return ['case', key, ...arms];
}

function shortCircuit(context: Context, type: Type): Form {
  const guarded = ['and', testIn(context, 0.2), context.expression(type, 0.4)];
  return ['or', guarded, context.expression(type, 0.4)];
}

export const branchProductions: readonly Production<Type>[] = [
  { weight: 10, make: conditional },
  { weight: 3, make: clauses },
  { weight: 6, make: correlated },
  { weight: 1, make: dispatch },
  { weight: 1, make: shortCircuit },
  { weight: 30, make: (context, type) => (type === boolean ? testIn(context, 1) : undefined) },
];
