/** `lambda` and `case-lambda`. */
import type { Recursion } from '../../recursion.js';
import { formalsOf, itemsOf, operandsOf, type FormalNames } from '../../syntax/shapes.js';
import type { List, Syntax } from '../../syntax/syntax.js';
import { expandBody } from '../body.js';
import { lambda, type At } from '../build.js';
import type { Expression, Lambda } from '../core.js';
import type { Expander } from '../expander.js';
import { withoutMarkers } from './parameter-markers.js';

export function* expandProcedure(
  names: FormalNames,
  forms: readonly Syntax[],
  at: At,
  expander: Expander,
): Recursion<Lambda> {
  const plain = withoutMarkers({ names, forms }, at, expander.environment);
  expander.environment.enter();
  const formals = expander.environment.bindFormals(plain.names);
  const body = yield* expandBody(plain.forms, at, expander);
  expander.environment.leave();
  return lambda(formals, body, at);
}

export function expandLambda(form: List, expander: Expander): Recursion<Expression> {
  const [formals, ...body] = operandsOf(form, '(parameter …) body …', 2);
  return expandProcedure(formalsOf(formals), body, form.at, expander);
}

export function* expandCaseLambda(form: List, expander: Expander): Recursion<Expression> {
  const clauses: Lambda[] = [];
  for (const clause of operandsOf(form, '((parameter …) body …) …', 0)) {
    const [formals, ...body] = itemsOf(clause, 'a clause: ((parameter …) body …)', 2);
    clauses.push(yield* expandProcedure(formalsOf(formals), body, clause.at, expander));
  }
  return { kind: 'case-lambda', name: undefined, clauses, at: form.at };
}
