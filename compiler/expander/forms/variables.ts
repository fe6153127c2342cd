/** `define` and `define-values`. */
import { unspecified } from '../../../runtime/values.js';
import type { Recursion } from '../../recursion.js';
import { CompileError } from '../../source/diagnostic.js';
import {
  formalsOf,
  identifierOf,
  malformed,
  operandsOf,
  type FormalNames,
} from '../../syntax/shapes.js';
import {
  constant,
  dottedList,
  textOf,
  unlabelled,
  type List,
  type Syntax,
} from '../../syntax/syntax.js';
import {
  lambda,
  literal,
  primitiveCall,
  receive,
  reference,
  temporary,
  type At,
} from '../build.js';
import type { Expression } from '../core.js';
import { deferred } from '../definitions.js';
import type { Expander } from '../expander.js';
import type { Definitions } from '../meanings.js';
import { isMarker } from './parameter-markers.js';
import { expandProcedure } from './procedures.js';

export function declareVariable(form: List, definitions: Definitions, expander: Expander): void {
  const usage = 'name expression) or (define (name parameter …) body …';
  const operands = operandsOf(form, usage, 1);
  let target = unlabelled(operands[0]);
  const { at } = form;

  if (target.kind !== 'list') {
    if (operands.length > 2) throw malformed(form, usage);
    const value = operands[1] ?? constant(unspecified, at);
    return definitions.define(identifierOf(target), () => expander.expand(value), at);
  }

  // In (define ((f a) b) …), as SICP's readers write it, each header is one more lambda.
  const headers: List[] = [];
  for (; target.kind === 'list' && target.items.length > 0; target = unlabelled(target.items[0])) {
    headers.push(target);
  }
  if (operands.length < 2) throw malformed(form, usage);
  const name = identifierOf(target, 'the name of a procedure');
  definitions.define(name, () => expandCurried(headers, operands.slice(1), at, expander), at);
}

function* expandCurried(
  headers: readonly List[],
  forms: Syntax[],
  at: At,
  expander: Expander,
): Recursion<Expression> {
  const { environment } = expander;
  const [inner, ...outer] = headers.map(({ items, tail, at }) =>
    formalsOf(dottedList(items.slice(1), tail, at)),
  );
  const marker = outer.flatMap(({ names }) => names).find(isMarker);
  if (marker) throw new CompileError('only the last list of parameters can have this', marker.at);
  const curried = outer.toReversed().map((names) => {
    environment.enter();
    return expander.environment.bindFormals(names);
  });
  const procedure = yield* expandProcedure(inner, forms, at, expander);
  environment.leave(environment.depth - curried.length);
  return curried.reduceRight<Expression>((body, formals) => lambda(formals, body, at), procedure);
}

/** The values are kept in a hidden vector, from which each name takes its own. */
export function declareValues(form: List, definitions: Definitions, expander: Expander): void {
  const [formals, operand] = operandsOf(form, '(name …) expression', 2, 2);
  const parsed = formalsOf(formals);
  const { at } = form;
  const holder = temporary('values');
  definitions.defineHidden(holder, () => expandIntoVector(parsed, operand, at, expander), at);
  parsed.names.forEach((name, index) => {
    const value = deferred(() =>
      primitiveCall('vector-ref', [expander.referTo(holder, at), literal(index, at)], at),
    );
    definitions.define(name, value, at);
  });
}

function* expandIntoVector(
  { names, variadic }: FormalNames,
  operand: Syntax,
  at: At,
  expander: Expander,
): Recursion<Expression> {
  const parameters = names.map(({ name }) => temporary(textOf(name)));
  const items = parameters.map((parameter) => reference(parameter, at));
  const rest = variadic ? parameters.pop() : undefined;
  const values = yield* expander.expand(operand);
  return receive({ parameters, rest }, values, primitiveCall('vector', items, at), at);
}
