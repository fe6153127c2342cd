/** `if` and the forms that become chains of it. A chain is built from its end, in a loop. */
import type { Recursion } from '../../recursion.js';
import { CompileError } from '../../source/diagnostic.js';
import { datumOf } from '../../syntax/datum.js';
import { itemsOf, operandsOf } from '../../syntax/shapes.js';
import type { List, Syntax } from '../../syntax/syntax.js';
import { expandArm } from '../body.js';
import {
  bind,
  call,
  conditional,
  literal,
  nothing,
  primitiveCall,
  reference,
  temporary,
  type At,
} from '../build.js';
import type { CoreVariable, Expression } from '../core.js';
import type { Expander } from '../expander.js';
import type { SpecialForm } from '../meanings.js';

/** A clause that waits for what is to be done if it is not taken. */
type Link = (otherwise: Expression) => Expression;

export function* expandIf(form: List, expander: Expander): Recursion<Expression> {
  const operands = operandsOf(form, 'test consequent [alternative]', 2, 3);
  const [test, consequent, alternative] = yield* expander.expandEach(operands);
  return conditional(test, consequent, alternative ?? nothing(form.at), form.at);
}

export function oneArmed(wanted: boolean): SpecialForm['expand'] {
  return function* (form, expander) {
    const { at } = form;
    const [operand, ...forms] = operandsOf(form, 'test expression …', 2);
    const test = yield* expander.expand(operand);
    const arm = yield* expandArm(forms, at, expander);
    return wanted
      ? conditional(test, arm, nothing(at), at)
      : conditional(test, nothing(at), arm, at);
  };
}

export function* expandAnd(form: List, expander: Expander): Recursion<Expression> {
  const { at } = form;
  const tests = yield* expander.expandEach(operandsOf(form, 'expression …', 0));
  const last = tests.pop() ?? literal(true, at);
  return tests.reduceRight((rest, test) => conditional(test, rest, literal(false, at), at), last);
}

export function* expandOr(form: List, expander: Expander): Recursion<Expression> {
  const { at } = form;
  const tests = yield* expander.expandEach(operandsOf(form, 'expression …', 0));
  const last = tests.pop() ?? literal(false, at);
  return tests.reduceRight((rest, test) => withTrueValue(test, undefined, rest, at), last);
}

/** Yields the value of a test that is true, or hands it to a receiver. */
function withTrueValue(
  test: Expression,
  receiver: Expression | undefined,
  otherwise: Expression,
  at: At,
): Expression {
  const variable = temporary('t');
  const value = reference(variable, at);
  const consequent = receiver === undefined ? value : call(receiver, [value], at);
  const choice = conditional(reference(variable, at), consequent, otherwise, at);
  return bind('let', [{ variable, value: test }], choice, at);
}

/** The receiver of a clause whose test is followed by `=> receiver`. */
function receiverOf(forms: readonly Syntax[], at: At, expander: Expander): Syntax | undefined {
  if (!expander.environment.isAuxiliary(forms[0], '=>')) return undefined;
  if (forms.length !== 2) throw new CompileError('expected one expression after =>', at);
  return forms[1];
}

function isElse(head: Syntax, isLast: boolean, expander: Expander): boolean {
  if (!expander.environment.isAuxiliary(head, 'else')) return false;
  if (!isLast) throw new CompileError('else must be the last clause', head.at);
  return true;
}

export function* expandCond(form: List, expander: Expander): Recursion<Expression> {
  const clauses = operandsOf(form, '(test expression …) …', 1);
  const links: Link[] = [];
  for (const [i, clause] of clauses.entries()) {
    const { at } = clause;
    const [head, ...forms] = itemsOf(clause, 'a clause: (test expression …)', 1);
    if (isElse(head, i === clauses.length - 1, expander)) {
      if (forms.length === 0) throw new CompileError('expected an expression after else', at);
      const arm = yield* expandArm(forms, at, expander);
      links.push(() => arm);
      continue;
    }
    const test = yield* expander.expand(head);
    const receiver = receiverOf(forms, at, expander);
    if (receiver !== undefined || forms.length === 0) {
      const procedure = receiver && (yield* expander.expand(receiver));
      links.push((otherwise) => withTrueValue(test, procedure, otherwise, at));
    } else {
      const arm = yield* expandArm(forms, at, expander);
      links.push((otherwise) => conditional(test, arm, otherwise, at));
    }
  }
  return chain(links, form.at);
}

export function* expandCase(form: List, expander: Expander): Recursion<Expression> {
  const [operand, ...clauses] = operandsOf(form, 'key ((datum …) expression …) …', 2);
  const key = { variable: temporary('key'), value: yield* expander.expand(operand) };
  const links: Link[] = [];
  for (const [i, clause] of clauses.entries()) {
    const { at } = clause;
    const [head, ...forms] = itemsOf(clause, 'a clause: ((datum …) expression …)', 2);
    const test = isElse(head, i === clauses.length - 1, expander)
      ? undefined
      : isAmong(key.variable, itemsOf(head, 'a list of data, or else'), at);
    const receiver = receiverOf(forms, at, expander);
    const arm = receiver
      ? call(yield* expander.expand(receiver), [reference(key.variable, at)], at)
      : yield* expandArm(forms, at, expander);
    links.push((otherwise) => (test ? conditional(test, arm, otherwise, at) : arm));
  }
  return bind('let', [key], chain(links, form.at), form.at);
}

function isAmong(key: CoreVariable, data: readonly Syntax[], at: At): Expression {
  const tests = data.map((datum) =>
    primitiveCall('eqv?', [reference(key, at), literal(datumOf(datum), datum.at)], datum.at ?? at),
  );
  const last = tests.pop() ?? literal(false, at);
  return tests.reduceRight((rest, test) => conditional(test, literal(true, at), rest, at), last);
}

function chain(links: readonly Link[], at: At): Expression {
  return links.reduceRight((otherwise, link) => link(otherwise), nothing(at));
}
