/** The ways in which a program ends: normally, by `exit`, by an uncaught error or on a false fact. */
import { addToCounts, reportCounts } from './counts.js';
import { callSite, ErrorObject, Failure, fault, tracer, wrongType, type Trace } from './errors.js';
import { isLinked } from './linking.js';
import { flushAllPorts } from './ports/standard.js';
import { placeOfSite } from './sites.js';
import { ProgramExit, reportError, setExitStatus } from './system.js';
import type { SchemeString } from './text/string.js';
import { arrayToList, listToArray, type SchemeSymbol, type Value } from './values.js';
import { displayToString, writeBriefly } from './write.js';

const errorStatus = 70;
const longestIrritant = 1000;

export function throwWrongType(who: SchemeSymbol, expected: SchemeString, value: Value): never {
  throw wrongType(who.name, expected.toString(), value);
}

export function throwFault(message: Value, irritants: Value[]): never {
  throw new ErrorObject(message, arrayToList(irritants));
}

export function endWithStatus(status: Value): never {
  throw new ProgramExit(typeof status === 'number' ? status & 255 : status === false ? 1 : 0);
}

export function endWithError(raised: Value): never {
  throw failureOf(raised);
}

export function factViolated(site: number, claim: string): Failure {
  return new Failure(site, `fact violated: ${claim}`);
}

export function failureOf(raised: Value): Failure {
  const error = raised instanceof ErrorObject ? raised : fault('uncaught exception:', raised);
  const irritants = listToArray(error.irritants).map((irritant) =>
    writeBriefly(irritant, longestIrritant),
  );
  const message = [displayToString(error.message), ...irritants].join(' ');
  return new Failure(error.site, message, error.trace ?? tracer?.(), raised);
}

let writeBacktrace: ((trace: Trace, site: number) => string) | undefined;

export function setBacktraceWriter(write: (trace: Trace, site: number) => string): void {
  writeBacktrace = write;
}

/**
 * `thrown` is `undefined` at a normal end. Output is flushed before an error is reported, and if
 * that fails, the program has not succeeded, whatever it gave to `exit`.
 */
export function endProgram(thrown: unknown): void {
  let cause = thrown;
  try {
    flushAllPorts();
  } catch (flushFailure) {
    if (cause === undefined || cause instanceof ProgramExit) cause = flushFailure;
  }
  if (isLinked(addToCounts)) reportCounts();
  if (cause === undefined) return;
  if (cause instanceof ProgramExit) return setExitStatus(cause.status);
  if (cause instanceof ErrorObject) cause = failureOf(cause);
  const { site, message, trace } =
    cause instanceof Failure ? cause : new Failure(callSite, `internal error: ${String(cause)}`);
  const place = site === 0 ? '' : `${placeOfSite(site)}: `;
  reportError(`${place}error: ${message}\n`);
  if (isLinked(setBacktraceWriter) && trace) reportError(writeBacktrace?.(trace, site) ?? '');
  setExitStatus((thrown instanceof ProgramExit && thrown.status) || errorStatus);
}
