/** What all ports have in common. */
import { callSite, ErrorObject, Failure, fault, wrongType } from '../errors.js';
import { isLinked } from '../linking.js';
import { closeDescriptor, describeSystemError, ProgramExit } from '../system.js';
import { stringOf } from '../text/string.js';
import { Opaque, Pair, unspecified, type Value } from '../values.js';

/** The standard streams take both characters and bytes. */
export type PortContent = 'textual' | 'binary' | 'standard';
export type PortDirection = 'input' | 'output';

export class Port extends Opaque {
  isOpen = true;
  readonly isTextual: boolean;
  readonly isBinary: boolean;

  constructor(
    content: PortContent,
    readonly direction: PortDirection,
  ) {
    super(`${content}-${direction}-port`);
    this.isTextual = content !== 'binary';
    this.isBinary = content !== 'textual';
  }

  /** Lets go of whatever is behind the port. Called once, when it is closed. */
  release(): void {}
}

/** Why a port will not do for an operation that needs an open one of this kind. */
export function portFault(who: string, expected: string, port: Port): ErrorObject {
  return port.isOpen ? wrongType(who, expected, port) : fault(`${who}: the port is closed:`, port);
}

/** What to throw for an error of the operating system's. `action` reads like "cannot open". */
export function fileFault(action: string, path: string, error: unknown): unknown {
  if (error instanceof ProgramExit) return error;
  const message = stringOf(`${action} (${describeSystemError(error)}):`);
  return new ErrorObject(message, new Pair(stringOf(path), null), 'file');
}

/** Where nothing else can go wrong, the file is a standard stream and there is no handler. */
export function writeFault(path: string, error: unknown): unknown {
  if (isLinked(ErrorObject)) return fileFault('cannot write', path, error);
  if (error instanceof ProgramExit) return error;
  return new Failure(callSite, `cannot write (${describeSystemError(error)}): "${path}"`);
}

export function closeFile(descriptor: number, path: string): void {
  try {
    closeDescriptor(descriptor);
  } catch (error) {
    throw fileFault('cannot close', path, error);
  }
}

export function checkDirection(who: string, direction: PortDirection, port: Port): Port {
  if (port.direction === direction) return port;
  throw wrongType(who, `an ${direction} port`, port);
}

export function closePort(port: Port): Value {
  if (port.isOpen) {
    port.isOpen = false;
    port.release();
  }
  return unspecified;
}
