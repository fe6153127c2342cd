/** Errors at the boundary: each side sees the other's in its own form, and gets its own back. */
import { wrongArity } from '../arguments.js';
import { endWithError, failureOf, throwFault, throwWrongType } from '../ending.js';
import { Failure, ErrorObject, fault, faultAt, wrongType, type Trace } from '../errors.js';
import { placeOfSite } from '../sites.js';
import { stringOf } from '../text/string.js';
import { unspecified, type Value } from '../values.js';
import { toJavaScript, toScheme } from './conversion.js';
import { pairUp } from './stand-ins.js';

/** Why each exception was thrown out of Scheme code. */
const failures = new WeakMap<object, Failure>();

export function errorObjectFor(exception: Error): ErrorObject {
  return new ErrorObject(stringOf(String(exception.message)), null, 'foreign');
}

export function exceptionFor(error: ErrorObject): Error {
  return exceptionOfFailure(failureOf(error));
}

/** An operand that JavaScript would refuse: a fault to Scheme, and a `TypeError` to JavaScript. */
export function wrongOperand(who: string, expected: string, value: Value): TypeError {
  const error = wrongType(who, expected, value);
  const exception = new TypeError(failureOf(error).message);
  pairUp(error, exception);
  return exception;
}

function exceptionOfFailure({ site, message, trace }: Failure): Error {
  const exception = Object.assign(new Error(message), { position: placeOfSite(site) });
  Object.defineProperty(exception, 'name', { value: 'SchemeError', writable: true });
  const calls =
    trace === undefined ? (exception.stack ?? '').replace(/^[^]*?\n(?= +at )/, '') : callsOf(trace);
  exception.stack = `SchemeError: ${message}\n${calls}`;
  return exception;
}

/** The stack from where the error arose, without the functions that only made it. */
function callsOf({ origin }: Trace): string {
  const makers = { ErrorObject, fault, faultAt, wrongType, wrongArity, throwFault, throwWrongType };
  // A minifier changes a function's name, and a source map changes it back.
  const names = Object.entries({ ...makers, failureOf, endWithError }).flatMap(
    ([key, { name }]) => [key, name],
  );
  const lines = (origin.stack ?? '').split('\n');
  const isMaker = (line: string): boolean =>
    names.includes(/^(?: +at )?(?:new )?([\w$]*)/.exec(line)![1]);
  return lines.slice(lines.slice(0, 8).findLastIndex(isMaker) + 1).join('\n');
}

/** What JavaScript catches when this was thrown out of Scheme code. */
export function thrownToJavaScript(thrown: unknown): unknown {
  const failure = thrown instanceof ErrorObject ? failureOf(thrown) : thrown;
  if (!(failure instanceof Failure)) return thrown;
  const { raised } = failure;
  const exception =
    raised instanceof ErrorObject
      ? (toJavaScript(raised) as Error)
      : Object.assign(exceptionOfFailure(failure), {
          raised: toJavaScript(raised === undefined ? unspecified : raised),
        });
  failures.set(exception, failure);
  return exception;
}

export function failureBehind(exception: unknown): Failure | undefined {
  return failures.get(exception as object);
}

/** What Scheme raises when JavaScript throws this, or rejects a promise with it. */
export function thrownToScheme(thrown: unknown): Value {
  const raised = failureBehind(thrown)?.raised;
  return raised === undefined ? toScheme(thrown) : raised;
}
