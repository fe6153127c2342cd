/** Procedures as JavaScript functions, and functions as procedures. */
import { restList } from '../arguments.js';
import { wrongType } from '../errors.js';
import { listToArray, type Procedure, type Value } from '../values.js';
import { callIn, callOut } from './activations.js';
import { argumentFor } from './arrays.js';
import { toJavaScript, toScheme } from './conversion.js';

export type JavaScriptFunction = (...args: unknown[]) => unknown;

/**
 * What the clauses of a procedure take, where its function does not show it, in the order in which
 * they are preferred. `~n` stands for n or more.
 */
type ArgumentCounts = readonly number[];

/** An exported procedure checks how many arguments it gets. */
export function exportedFunctionFor(procedure: Procedure, name: string): JavaScriptFunction {
  const exported = (...args: unknown[]): unknown => callIn(procedure, args);
  return Object.defineProperty(exported, 'name', { value: name });
}

/** JavaScript passes a callback more than most want, as `map` does, so the surplus is dropped. */
export function callbackFor(procedure: Procedure): JavaScriptFunction {
  const { counts } = procedure as Procedure & { counts?: ArgumentCounts };
  if (counts)
    return (...args) => callIn(procedure, args.slice(0, countToPass(counts, args.length)));
  const takesRest = /^[^)]*\.\.\./.test(procedure.toString());
  const most = takesRest ? Infinity : procedure.length - 1;
  return (...args) => callIn(procedure, args.length > most ? args.slice(0, most) : args);
}

function countToPass(counts: ArgumentCounts, given: number): number {
  if (counts.some((count) => (count < 0 ? ~count <= given : count === given))) return given;
  return counts.find((count) => count >= 0 && count < given) ?? given;
}

/** A function that hands its `this` to `procedure`, before its arguments. */
export function methodFor(procedure: Value): Value {
  if (typeof procedure !== 'function') throw wrongType('js-method', 'a procedure', procedure);
  const callback = toJavaScript(procedure) as JavaScriptFunction;
  return toScheme(function (this: unknown, ...args: unknown[]) {
    return callback(this, ...args);
  });
}

export function procedureFor(callee: JavaScriptFunction): Procedure {
  return (_fuel, ...args) =>
    callOut(() => toScheme(callee(...listToArray(restList(args)).map(argumentFor))));
}
