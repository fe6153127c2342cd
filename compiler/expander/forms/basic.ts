/** `quote`, `set!` and `syntax-error`. */
import type { Recursion } from '../../recursion.js';
import { CompileError } from '../../source/diagnostic.js';
import { datumOf } from '../../syntax/datum.js';
import { identifierOf, operandsOf } from '../../syntax/shapes.js';
import { sketch } from '../../syntax/sketch.js';
import { stringIn, textOf, type List } from '../../syntax/syntax.js';
import { assignment, literal } from '../build.js';
import type { Expression } from '../core.js';
import { deferred } from '../definitions.js';
import type { Expander } from '../expander.js';

export function expandQuote(form: List, expander: Expander): Recursion<Expression> {
  const [datum] = operandsOf(form, 'datum', 1, 1);
  const variable =
    datum.kind === 'constant' ? expander.runner.variableFor?.(datum.value) : undefined;
  const { at } = form;
  return deferred(() =>
    variable ? expander.referTo(variable, at) : literal(datumOf(datum), at),
  )();
}

export function* expandSet(form: List, expander: Expander): Recursion<Expression> {
  const [target, operand] = operandsOf(form, 'variable expression', 2, 2);
  const name = identifierOf(target, 'the name of a variable');
  const { environment } = expander;
  const meaning = environment.lookup(name.name);
  const rewritten = meaning?.kind === 'macro' ? meaning.transformAssignment?.(form) : undefined;
  if (rewritten !== undefined) return yield* expander.expand(rewritten);

  const value = yield* expander.expand(operand);
  if (meaning === undefined) return expander.unbound.assignment(name, value);
  const text = textOf(name.name);
  if (expander.valueOf(meaning, name.at) === undefined) {
    throw new CompileError(`cannot assign the keyword ${text}`, name.at);
  }

  const origin = environment.resolve(name.name);
  if ('kind' in origin && origin.kind === 'variable') {
    // The program's own copy of the variable may still be a constant.
    const { variable } = origin;
    if (expander.runner.isExpandingApart) return { kind: 'set', variable, value, at: form.at };
    return assignment(variable, value, form.at);
  }
  if ('top' in origin && origin.top.onAssignedImport !== undefined) {
    return assignment(origin.top.onAssignedImport(origin.name), value, form.at);
  }
  throw new CompileError(`cannot assign ${text}, which is imported`, name.at, [
    { message: `(define ${text} …) makes a variable of your own that shadows the import` },
  ]);
}

export function expandSyntaxError(form: List): never {
  const [message, ...irritants] = operandsOf(form, '"message" irritant …', 1);
  const opening = stringIn(message) ?? sketch(message);
  throw new CompileError([opening, ...irritants.map(sketch)].join(' '), form.at);
}
