/**
 * Error objects. A primitive reports a fault by throwing one; the driver catches it and calls the
 * current Scheme handler.
 */
import { stringOf } from './text/string.js';
import { arrayToList, isRecord, Opaque, type Value } from './values.js';

/**
 * The number of the source position where the user's code last called out. Compiled code assigns it
 * before each call that may fault, so no runtime function needs a parameter for it.
 */
export let callSite = 0;

export function setCallSite(site: number): void {
  callSite = site;
}

/** The calls that are pending: those in the stack of `origin`, and the frames on the heap. */
export interface Trace {
  readonly origin: Error;
  readonly frames: unknown;
}

export let tracer: (() => Trace | undefined) | undefined;

export function setTracer(takeTrace: () => Trace | undefined): void {
  tracer = takeTrace;
}

export type ErrorKind = 'error' | 'file' | 'read' | 'foreign';

export class ErrorObject extends Opaque {
  readonly site = callSite;
  readonly trace = tracer?.();

  constructor(
    readonly message: Value,
    readonly irritants: Value,
    readonly kind: ErrorKind = 'error',
  ) {
    super('error');
  }
}

/** Ends the program without calling any handler. */
export class Failure {
  constructor(
    readonly site: number,
    readonly message: string,
    readonly trace?: Trace,
    /** What was raised and not caught, if that is the cause. */
    readonly raised?: Value,
  ) {}
}

/** `message` opens with the name of the procedure, as in "vector-ref: index out of range:". */
export function fault(message: string, ...irritants: Value[]): ErrorObject {
  const text = isNamesake(message, irritants[0])
    ? `${message} one of another type of that name:`
    : message;
  return new ErrorObject(stringOf(text), arrayToList(irritants));
}

/** Whether the message asks for what the irritant, as it is written, would seem to be. */
function isNamesake(message: string, irritant: Value | undefined): boolean {
  return (
    isRecord(irritant) && message.endsWith(`a record of type ${irritant.recordType.name}, got`)
  );
}

export function wrongType(who: string, expected: string, value: Value): ErrorObject {
  return fault(`${who}: expected ${expected}, got`, value);
}

/** The fault of a check that compiled code makes in line. */
export function faultAt(site: number, message: string, ...irritants: Value[]): ErrorObject {
  callSite = site;
  return fault(message, ...irritants);
}
