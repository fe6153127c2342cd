/** Starts a program that meets JavaScript, or a library that JavaScript imports. */
import { traceErrors } from '../backtrace.js';
import type { Limits } from '../control.js';
import { tracer } from '../errors.js';
import { flushAllPorts } from '../ports/standard.js';
import { useSites, type SiteTable } from '../sites.js';
import { unspecified, type Procedure, type SchemeSymbol, type Value } from '../values.js';
import {
  endOnUncaughtErrors,
  endWithBoundary,
  runTopLevel,
  shareDynamicState,
  throwToJavaScript,
} from './activations.js';
import { toJavaScript } from './conversion.js';
import { exportedFunctionFor, type JavaScriptFunction } from './procedures.js';
import { schemeSide } from './stand-ins.js';

const callsInAnException = 30;

let exportedValues: unknown[] = [];
let bindThenExport: (() => void) | undefined;

export function openBoundary(raise: Procedure, setAside: Procedure, unwind: Procedure): Value {
  shareDynamicState(raise, setAside, unwind);
  if (tracer === undefined) traceErrors(callsInAnException);
  return unspecified;
}

export function exportValues(names: SchemeSymbol[], values: Value[]): Value {
  exportedValues = values.map((value, i) => {
    if (typeof value !== 'function') return toJavaScript(value);
    const exported = exportedFunctionFor(value as Procedure, names[i].name);
    schemeSide.set(exported, value);
    return exported;
  });
  bindThenExport?.();
  return unspecified;
}

/**
 * A promise that is given a module calls its export `then`, and waits. So the export, when called in
 * that way, hides for as long as it takes to resolve the promise with the module itself.
 */
export function useThenExport(index: number, bind: (value: unknown) => void): void {
  const isResolver = (value: unknown): value is JavaScriptFunction =>
    typeof value === 'function' && value.name === '' && /\[native code\]\s*\}$/.test(`${value}`);
  bindThenExport = () => {
    const exported = exportedValues[index];
    if (typeof exported !== 'function') return bind(exported);
    function then(this: { then?: unknown } | undefined, ...args: unknown[]): unknown {
      const [resolve, reject] = args;
      if (this?.then !== then || !isResolver(resolve) || !isResolver(reject)) {
        return (exported as JavaScriptFunction)(...args);
      }
      bind(undefined);
      resolve(this);
      return bind(then);
    }
    schemeSide.set(then, schemeSide.get(exported)!);
    bind(then);
  };
}

export function runWithBoundary(
  main: Procedure,
  sites: SiteTable,
  limits: Limits,
  kind: 'program' | 'prompt' = 'program',
): void {
  useSites(sites);
  let waiting: Promise<unknown> | undefined;
  try {
    waiting = runTopLevel(main, limits, kind);
  } catch (thrown) {
    return endWithBoundary(thrown);
  }
  if (kind === 'program') endOnUncaughtErrors();
  if (waiting) waiting.then(() => endWithBoundary(undefined), endWithBoundary);
  else endWithBoundary(undefined);
}

/** Gives the values of the exports, or a promise of them if the library's body has to wait. */
export function runLibrary(main: Procedure, sites: SiteTable, limits: Limits): unknown {
  const finish = (): unknown[] => {
    flushAllPorts();
    return exportedValues;
  };
  const fail = (thrown: unknown): unknown[] => {
    flushAllPorts();
    return throwToJavaScript(thrown) ?? [];
  };
  useSites(sites);
  try {
    return runTopLevel(main, limits, 'program')?.then(finish, fail) ?? finish();
  } catch (thrown) {
    return fail(thrown);
  }
}
