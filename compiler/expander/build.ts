/** Constructors for the core language. */
import { unspecified, type Value } from '../../runtime/values.js';
import type { Position } from '../source/position.js';
import type { Binding, CoreVariable, Expression, Lambda } from './core.js';

export type At = Position | undefined;

/** A variable that the user did not write. */
export function temporary(name: string): CoreVariable {
  return { name, at: undefined, assigned: false };
}

export function literal(value: Value, at: At): Expression {
  return { kind: 'literal', value, at };
}

export function nothing(at: At): Expression {
  return literal(unspecified, at);
}

export function reference(variable: CoreVariable, at: At): Expression {
  return { kind: 'reference', variable, at };
}

export function assignment(variable: CoreVariable, value: Expression, at: At): Expression {
  variable.assigned = true;
  return { kind: 'set', variable, value, at };
}

export function initialization(variable: CoreVariable, value: Expression, at: At): Expression {
  return { kind: 'set', variable, value, initializes: true, at };
}

/**
 * Fills the empty locations of recursive bindings, in order. A `letrec` differs from a `letrec*` only
 * when it comes to the end of that a second time, so only then are its variables set `together`.
 */
export function filling(bindings: readonly Binding[], together: boolean): Expression {
  const at = undefined;
  const fill = ({ variable, value }: Binding): Expression =>
    initialization(variable, value, variable.at);
  if (!together || bindings.length < 2) return sequence(bindings.map(fill), at);

  const filled = temporary('filled?');
  const steps: Binding[] = [{ variable: filled, value: literal(false, at) }];
  const refills = bindings.map(({ variable, value }) => {
    const kept = temporary(variable.name);
    const refill = (): Expression => fill({ variable, value: reference(kept, at) });
    steps.push({ variable: kept, value }, { variable: temporary('effect'), value: refill() });
    return refill();
  });
  const mark = assignment(filled, literal(true, at), at);
  return bind(
    'let',
    steps,
    conditional(reference(filled, at), sequence(refills, at), mark, at),
    at,
  );
}

export function conditional(
  test: Expression,
  consequent: Expression,
  alternative: Expression,
  at: At,
): Expression {
  return { kind: 'if', test, consequent, alternative, at };
}

export function call(operator: Expression, operands: readonly Expression[], at: At): Expression {
  return { kind: 'call', operator, operands, at };
}

export function primitiveCall(name: string, operands: readonly Expression[], at: At): Expression {
  return call({ kind: 'primitive', name, at }, operands, at);
}

export interface Formals {
  readonly parameters: readonly CoreVariable[];
  readonly rest?: CoreVariable | undefined;
}

export function lambda(formals: Formals, body: Expression, at: At, name?: string): Lambda {
  return { kind: 'lambda', name, parameters: formals.parameters, rest: formals.rest, body, at };
}

export function sequence(body: readonly Expression[], at: At): Expression {
  if (body.length <= 1) return body[0] ?? nothing(at);
  return { kind: 'begin', body, at };
}

export function bind(
  kind: 'let' | 'letrec*',
  bindings: readonly Binding[],
  body: Expression,
  at: At,
): Expression {
  return bindings.length === 0 ? body : { kind, bindings, body, at };
}

/** The one shape of `call-with-values` that lowering open-codes. */
export function receive(
  formals: Formals,
  values: Expression,
  body: Expression,
  at: At,
): Expression {
  const producer = lambda({ parameters: [] }, values, at);
  return primitiveCall('call-with-values', [producer, lambda(formals, body, at)], at);
}

/** Gives a procedure the name that it is bound under. */
export function named(value: Expression, name: string): Expression {
  if (value.kind === 'lambda' && value.name === undefined) return { ...value, name };
  if (value.kind === 'case-lambda' && value.name === undefined) {
    return { ...value, name, clauses: value.clauses.map((clause) => ({ ...clause, name })) };
  }
  return value;
}
