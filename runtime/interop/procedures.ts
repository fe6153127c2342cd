/** Procedures as JavaScript functions, and functions as procedures. */
import { restList } from '../arguments.js';
import { listToArray, type Procedure } from '../values.js';
import { callIn, callOut } from './activations.js';
import { toJavaScript, toScheme } from './conversion.js';

export type JavaScriptFunction = (...args: unknown[]) => unknown;

/** An exported procedure checks how many arguments it gets. */
export function exportedFunctionFor(procedure: Procedure, name: string): JavaScriptFunction {
  const exported = (...args: unknown[]): unknown => callIn(procedure, args);
  return Object.defineProperty(exported, 'name', { value: name });
}

/** JavaScript passes a callback more than most want, as `map` does, so the surplus is dropped. */
export function callbackFor(procedure: Procedure): JavaScriptFunction {
  const takesRest = /^[^)]*\.\.\./.test(procedure.toString());
  const most = takesRest ? Infinity : procedure.length - 1;
  return (...args) => callIn(procedure, args.length > most ? args.slice(0, most) : args);
}

export function procedureFor(callee: JavaScriptFunction): Procedure {
  return (_fuel, ...args) =>
    callOut(() => toScheme(callee(...listToArray(restList(args)).map(toJavaScript))));
}
