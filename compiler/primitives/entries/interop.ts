/**
 * The boundary with JavaScript. What crosses it escapes, and since JavaScript may call back whatever
 * has escaped, a primitive that runs JavaScript may write anything.
 */
import { acting, fails, pure, reading } from '../entry.js';
import type { Flow } from '../flow.js';
import type { Primitive } from '../primitive.js';
import { Type } from '../types.js';

const { any, list, none, procedure, unspecified, vector } = Type;

/** The types that hold no other values, so that a result of one is known exactly. */
const atomTypes = Type.number | Type.boolean | Type.string | Type.bytevector | unspecified;

function crossing(name: string, parameters: readonly Type[], result: Type, js: string): Primitive {
  const resultOf = <Values>(flow: Flow<Values>): Values =>
    (result & ~atomTypes) === none ? flow.atoms(result) : flow.restrict(flow.unknown(), result);
  return acting(name, parameters, result, js, {
    ...fails,
    flow(flow, ...operands) {
      flow.escape(flow.union(...operands));
      return resultOf(flow);
    },
  });
}

/** The result types of `define-foreign`, but for `void`. */
const declaredTypes: Readonly<Record<string, Type>> = {
  integer: Type.exactInteger,
  bigint: Type.exactInteger,
  real: Type.flonum,
  number: Type.exactInteger | Type.flonum,
  boolean: Type.boolean,
  string: Type.string,
  bytevector: Type.bytevector,
  vector,
  list,
  procedure,
  object: any,
  any,
};

const reach = 'reachDeclared($0, $rest)';

function declared(type: string, result: Type, js: string): Primitive {
  return { ...crossing(`%js-declared-${type}`, [vector], result, js), rest: any };
}

export const interopPrimitives: readonly Primitive[] = [
  ...Object.entries(declaredTypes).map(([type, result]) =>
    declared(type, result, `declaredResult($0, "${type}", ${reach})`),
  ),
  declared('void', unspecified, `${reach}, unspecified`),
  crossing('%js-get', [any, any], any, 'getProperty($0, $1)'),
  crossing('%js-set!', [any, any, any], unspecified, 'setProperty($0, $1, $2)'),
  crossing('%js-call', [any, any, any], any, 'callMethod($0, $1, $2)'),
  crossing('%js-new', [any, any], any, 'constructObject($0, $1)'),
  crossing('%js-object', [any], any, 'makeObject($0)'),
  crossing('%js-items', [any], list, 'iterableToList($0)'),
  crossing('%js-method', [any], procedure, 'methodFor($0)'),
  reading('%js-bigint', [any], Type.other, 'bigIntOf($0)', fails),
  acting('%js-counts!', [procedure, vector], procedure, '$0.counts = $1, $0', {
    flow: (_, closure) => closure,
  }),
  pure('%js-global', [], Type.other, 'globalObject()'),
  pure('%js-null', [], Type.other, 'javaScriptNull'),
  pure('%js-object?', [any], Type.boolean, '$0 instanceof JavaScriptObject'),

  crossing('%js-open!', [any, any, any], unspecified, 'openBoundary($0, $1, $2)'),
  { ...crossing('%js-export!', [vector], unspecified, 'exportValues($0, $rest)'), rest: any },
  {
    ...crossing('%js-uncaught', [any], none, 'endWithError($0)'),
    withConditions: '%js-uncaught-condition',
  },
  crossing('%js-wait', [any, procedure, procedure], none, 'waitFor($0, $1, $2)'),
  acting('%js-may-wait', [], unspecified, 'checkMayWait()', fails),
  reading('%js-activation', [], Type.other, 'currentActivation()'),
  crossing('%js-escape', [any, procedure], unspecified, 'escapeToActivation($0, $1)'),
];
