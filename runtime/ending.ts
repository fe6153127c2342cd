/** The ways in which a program ends: normally, by `exit`, by an uncaught error or on a false fact. */
import { reportCounts } from './counts.js';
import { callSite, ErrorObject, fault, wrongType } from './errors.js';
import { flushAllPorts } from './ports/standard.js';
import { ProgramExit, reportError, setExitStatus } from './system.js';
import type { SchemeString } from './text/string.js';
import { arrayToList, listToArray, type SchemeSymbol, type Value } from './values.js';
import { displayToString, writeToString } from './write.js';

/** Where each site is in the source. Site 0 is nowhere. */
export interface SiteTable {
  readonly files: readonly string[];
  /** "FILE-INDEX:LINE:COLUMN" for each site from 1 on, with spaces between. */
  readonly sites: string;
}

const errorStatus = 70;
const longestIrritant = 1000;

/** Ends the program without calling any handler. */
class Failure {
  constructor(
    readonly site: number,
    readonly message: string,
  ) {}
}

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

function failureOf(raised: Value): Failure {
  const error = raised instanceof ErrorObject ? raised : fault('uncaught exception:', raised);
  const irritants = listToArray(error.irritants).map((irritant) => {
    const text = writeToString(irritant);
    return text.length > longestIrritant ? `${text.slice(0, longestIrritant)} ...` : text;
  });
  return new Failure(error.site, [displayToString(error.message), ...irritants].join(' '));
}

function placeOf(site: number, { files, sites }: SiteTable): string {
  if (site === 0) return '';
  const [file, line, column] = sites.split(' ')[site - 1].split(':');
  return `${files[Number(file)]}:${line}:${column}: `;
}

/** `thrown` is `undefined` at a normal end. Output is flushed before an error is reported. */
export function endProgram(thrown: unknown, sites: SiteTable): void {
  let cause = thrown;
  try {
    flushAllPorts();
  } catch (flushFailure) {
    cause ??= flushFailure;
  }
  reportCounts();
  if (cause === undefined) return;
  if (cause instanceof ProgramExit) return setExitStatus(cause.status);
  if (cause instanceof ErrorObject) cause = failureOf(cause);
  const { site, message } =
    cause instanceof Failure ? cause : new Failure(callSite, `internal error: ${String(cause)}`);
  reportError(`${placeOf(site, sites)}error: ${message}\n`);
  setExitStatus(errorStatus);
}
