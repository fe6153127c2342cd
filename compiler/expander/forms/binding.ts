/** The `let` family and `do`. */
import type { Recursion } from '../../recursion.js';
import {
  formalsOf,
  identifierOf,
  itemsOf,
  operandsOf,
  requireDistinct,
} from '../../syntax/shapes.js';
import type { Identifier, List, Syntax } from '../../syntax/syntax.js';
import { expandArm, expandBody } from '../body.js';
import {
  bind,
  call,
  conditional,
  lambda,
  named,
  receive,
  reference,
  sequence,
  temporary,
  type Formals,
} from '../build.js';
import type { Binding, CoreVariable, Expression, Lambda } from '../core.js';
import type { Expander } from '../expander.js';
import type { SpecialForm } from '../meanings.js';
import { expandProcedure } from './procedures.js';

const usage = '((name expression) …) body …';

export interface Clauses {
  readonly names: readonly Identifier[];
  readonly operands: readonly Syntax[];
}

export function clausesOf(bindings: Syntax): Clauses {
  const pairs = itemsOf(bindings, 'a list of bindings').map((binding) =>
    itemsOf(binding, 'a binding: (name expression)', 2, 2),
  );
  return {
    names: pairs.map(([name]) => identifierOf(name)),
    operands: pairs.map(([, value]) => value),
  };
}

function binding(variable: CoreVariable, value: Expression): Binding {
  return { variable, value: named(value, variable.name) };
}

export function* expandLet(form: List, expander: Expander): Recursion<Expression> {
  if (form.items[1]?.kind === 'identifier') return yield* expandNamedLet(form, expander);
  const [clauses, ...forms] = operandsOf(form, usage, 2);
  const { names, operands } = clausesOf(clauses);
  requireDistinct(names);
  const values = yield* expander.expandEach(operands);
  expander.environment.enter();
  const bindings = names.map((name, i) =>
    binding(expander.environment.bindVariable(name), values[i]),
  );
  const body = yield* expandBody(forms, form.at, expander);
  expander.environment.leave();
  return bind('let', bindings, body, form.at);
}

function* expandNamedLet(form: List, expander: Expander): Recursion<Expression> {
  const [name, clauses, ...forms] = operandsOf(form, `name ${usage}`, 3);
  const { names, operands } = clausesOf(clauses);
  requireDistinct(names);
  const values = yield* expander.expandEach(operands);
  expander.environment.enter();
  const variable = expander.environment.bindVariable(identifierOf(name));
  const procedure = yield* expandProcedure({ names, variadic: false }, forms, form.at, expander);
  expander.environment.leave();
  return loop(variable, procedure, values);
}

function loop(
  variable: CoreVariable,
  procedure: Lambda,
  values: readonly Expression[],
): Expression {
  const { at } = procedure;
  return bind(
    'letrec*',
    [binding(variable, procedure)],
    call(reference(variable, at), values, at),
    at,
  );
}

export function* expandLetStar(form: List, expander: Expander): Recursion<Expression> {
  const [clauses, ...forms] = operandsOf(form, usage, 2);
  const { names, operands } = clausesOf(clauses);
  const { depth } = expander.environment;
  const bindings: Binding[] = [];
  for (const [i, name] of names.entries()) {
    const value = yield* expander.expand(operands[i]);
    expander.environment.enter();
    bindings.push(binding(expander.environment.bindVariable(name), value));
  }
  const body = yield* expandBody(forms, form.at, expander);
  expander.environment.leave(depth);
  return bind('let', bindings, body, form.at);
}

export function* expandLetrec(form: List, expander: Expander): Recursion<Expression> {
  const letrec = yield* expandLetrecStar(form, expander);
  const hasBindings = clausesOf(form.items[1]).names.length > 0;
  return hasBindings && letrec.kind === 'letrec*' ? { ...letrec, together: true } : letrec;
}

export function* expandLetrecStar(form: List, expander: Expander): Recursion<Expression> {
  const [clauses, ...forms] = operandsOf(form, usage, 2);
  const { names, operands } = clausesOf(clauses);
  requireDistinct(names);
  expander.environment.enter();
  const variables = names.map((name) => expander.environment.bindVariable(name));
  const values = yield* expander.expandEach(operands);
  const body = yield* expandBody(forms, form.at, expander);
  expander.environment.leave();
  const bindings = variables.map((variable, i) => binding(variable, values[i]));
  return bind('letrec*', bindings, body, form.at);
}

export function letValues(order: 'parallel' | 'sequential'): SpecialForm['expand'] {
  return function* (form, expander) {
    const [list, ...forms] = operandsOf(form, '(((name …) expression) …) body …', 2);
    const clauses = itemsOf(list, 'a list of bindings').map((clause) => {
      const [formals, operand] = itemsOf(clause, 'a binding: ((name …) expression)', 2, 2);
      return { names: formalsOf(formals), operand, at: clause.at };
    });
    const values: Expression[] = [];
    if (order === 'parallel') {
      requireDistinct(clauses.flatMap((clause) => clause.names.names));
      for (const { operand } of clauses) values.push(yield* expander.expand(operand));
    }
    const { depth } = expander.environment;
    const formals: Formals[] = [];
    for (const { names, operand } of clauses) {
      if (order === 'sequential') values.push(yield* expander.expand(operand));
      expander.environment.enter();
      formals.push(expander.environment.bindFormals(names));
    }
    const body = yield* expandBody(forms, form.at, expander);
    expander.environment.leave(depth);
    return clauses.reduceRight(
      (inner, { at }, i) => receive(formals[i], values[i], inner, at),
      body,
    );
  };
}

export function* expandDo(form: List, expander: Expander): Recursion<Expression> {
  const { at } = form;
  const shape = '((name initial [step]) …) (test result …) command …';
  const [list, exit, ...commands] = operandsOf(form, shape, 2);
  const clauses = itemsOf(list, 'a list of bindings').map((clause) =>
    itemsOf(clause, 'a binding: (name initial [step])', 2, 3),
  );
  const [test, ...results] = itemsOf(exit, 'an exit clause: (test result …)', 1);
  const names = clauses.map(([name]) => identifierOf(name));
  requireDistinct(names);

  const values = yield* expander.expandEach(clauses.map(([, initial]) => initial));
  expander.environment.enter();
  const formals = expander.environment.bindFormals({ names, variadic: false });
  const finished = yield* expander.expand(test);
  const result = yield* expander.expandSequence(results, exit.at);
  const effects = commands.length > 0 ? [yield* expandArm(commands, at, expander)] : [];
  const steps = yield* expander.expandEach(clauses.map(([name, , step]) => step ?? name));
  expander.environment.leave();

  const variable = temporary('loop');
  const again = sequence([...effects, call(reference(variable, at), steps, at)], at);
  return loop(variable, lambda(formals, conditional(finished, result, again, exit.at), at), values);
}
