/** Productions that bind variables, and that make and call procedures in every way there is. */
import type { Form } from '../form.js';
import type { Context, Place, Production } from './context.js';
import { testIn } from './questions.js';
import { fits, integer, list, procedure, type ProcedureType, type Type, unary } from './types.js';

export function formsOf(places: readonly Place[]): Form[] {
  return places.map(({ form }) => form);
}

/** The parameters and the body of a procedure. */
export function procedureParts(context: Context, type: ProcedureType): [Form[], ...Form[]] {
  const parameters = type.parameters.map((parameter) => context.variable(parameter, 0.15));
  const inner = context.delayed().binding(...parameters);
  return [formsOf(parameters), ...inner.sized(Math.max(context.size, 2)).body(type.result)];
}

export function lambdaOf(context: Context, type: ProcedureType): Form {
  const { random } = context;
  if (type === unary && random.chance(0.08)) return random.pick(['-', 'abs', '+']);
  if (type.parameters.at(-1) === integer && random.chance(0.08)) {
    const withRest = procedure([...type.parameters.slice(0, -1), list], type.result);
    const [formals, ...body] = procedureParts(context, withRest);
    const dotted = formals.length === 1 ? formals[0] : formals.toSpliced(-1, 0, '.');
    return ['lambda', dotted, ...body];
  }
  const clause = procedureParts(context, type);
  if (random.chance(0.95)) return ['lambda', ...clause];
  const longer = procedure([...type.parameters, integer, integer], type.result);
  return ['case-lambda', procedureParts(context.sized(0), longer), clause];
}

export function callOf(context: Context, callee: Form, { parameters }: ProcedureType): Form {
  const operands = parameters.map((type) => context.expression(type, 0.7 / parameters.length));
  if (context.random.chance(0.94)) return context.call(callee, ...operands);
  const spread = context.random.between(0, operands.length);
  const tail = context.call('list', ...operands.slice(spread));
  return context.call('apply', callee, ...operands.slice(0, spread), tail);
}

function yields(type: Type, wanted: Type): type is ProcedureType {
  return type.kind === 'procedure' && fits(type.result, wanted);
}

function placeCall(context: Context, type: Type): Form | undefined {
  const callee = context.place((place) => yields(place.type, type));
  return callee && callOf(context, callee.form, callee.type as ProcedureType);
}

/** The operator is itself computed; now and then it is no procedure, or takes other arguments. */
function computedCall(context: Context, type: Type): Form | undefined {
  const { random, palette } = context;
  const candidates = palette.types.filter((candidate) => yields(candidate, type));
  if (candidates.length === 0) return undefined;
  const calleeType = random.pick(candidates);
  const callee = context.expression(calleeType, 0.6);
  const rest = context.sized(context.size / 2);
  if (random.chance(0.8)) return callOf(rest, callee, calleeType);
  const wrong = random.pick<Form>(['5', '#f', ['lambda', ['a', 'b', 'c', 'd'], 'a']]);
  return callOf(rest, ['if', testIn(context, 0), callee, wrong], calleeType);
}

/** Binds a variable of any type. One that holds a procedure is called, or it would be dead. */
function binding(context: Context, type: Type): Form {
  const { random } = context;
  const variable = context.variable(context.someType(), 0.35);
  const value = context.expression(variable.type, 0.4);
  const inner = context.binding(variable);
  const uses = variable.type.kind === 'procedure' ? usesOf(inner, variable) : [];
  const body = [...uses, ...inner.body(type, 0.6)];
  if (random.chance(0.1)) return [['lambda', [variable.form], ...body], value];
  if (random.chance(0.15)) return ['let', [], ['define', variable.form, value], ...body];
  return ['let', [[variable.form, value]], ...body];
}

/** Statements that call a procedure and show what comes of it. */
export function usesOf(context: Context, { form, type }: Place): Form[] {
  if (type.kind !== 'procedure') {
    return type.kind === 'container' ? [['show', printableView(form, type)]] : [['show', form]];
  }
  if (context.scope.safe) return [];
  const call = callOf(context.sized(Math.min(context.size, 4)), form, type);
  if (type.result.kind !== 'container') return usesOf(context, { form: call, type: type.result });
  const result = context.variable(type.result);
  return [['let', [[result.form, call]], ...usesOf(context, result)]];
}

/** The printable parts of a value, as a list. */
export function printableView(form: Form, type: Type): Form {
  if (type.kind === 'procedure') return ['procedure?', form];
  if (type.kind !== 'container') return form;
  return ['list', ...type.parts.map((part) => printableView(part.load(form), part.type))];
}

function multipleValues(context: Context, type: Type): Form {
  const { random } = context;
  const variables = random.some(0, 3, () => context.variable(context.someType()));
  const values = (): Form =>
    context.call('values', ...variables.map((variable) => context.expression(variable.type, 0.15)));
  const producer = random.chance(0.5) ? values() : ['if', testIn(context, 0), values(), values()];
  const body = context.binding(...variables).body(type, 0.5);
  if (random.chance(0.6)) return ['let-values', [[formsOf(variables), producer]], ...body];
  const consumer = ['lambda', formsOf(variables), ...body];
  const hidden = (form: Form): Form => (random.chance(0.3) ? ['identity', form] : form);
  return ['call-with-values', hidden(['lambda', [], producer]), hidden(consumer)];
}

/** A local procedure that several branches call in tail position, as a join. */
function sharedTail(context: Context, type: Type): Form {
  const parameter = context.variable(context.someType());
  const name = context.name('join');
  const target = ['lambda', [parameter.form], ...context.binding(parameter).body(type, 0.5)];
  const jump = (): Form => [name, context.expression(parameter.type, 0.15)];
  const other = context.random.chance(0.5) ? jump() : context.expression(type, 0.15);
  const test = (): Form => testIn(context, 0.1);
  return ['let', [[name, target]], ['if', test(), jump(), ['if', test(), other, jump()]]];
}

export function unlessSafe<Request>(
  make: Production<Request>['make'],
): Production<Request>['make'] {
  return (context, request) => (context.scope.safe ? undefined : make(context, request));
}

export const procedureProductions: readonly Production<Type>[] = [
  { weight: 22, make: unlessSafe(placeCall) },
  { weight: 5, make: unlessSafe(computedCall) },
  { weight: 10, make: binding },
  { weight: 1.5, make: multipleValues },
  { weight: 1.5, make: sharedTail },
  {
    weight: 4,
    make: (context, type) => ['begin', context.statement(0.5), context.expression(type, 0.5)],
  },
];
