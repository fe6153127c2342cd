/**
 * The standard streams, and the ports that are current. Each is made when it is first used, so a
 * program that only writes links no code for reading.
 */
import {
  finishConsoleLines,
  hasUnfinishedConsoleLine,
  isTerminal,
  ProgramExit,
  standardErrorDescriptor,
  standardInputDescriptor,
  standardOutputDescriptor,
} from '../system.js';
import { BinaryInputPort, FileSource } from './binary-input-port.js';
import { FileOutputPort, openFileOutputPorts } from './output-port.js';
import type { Port } from './port.js';
import { TextInputPort } from './text-input-port.js';

/**
 * A stream that someone may be watching: nothing waits in its buffer from one write to the next.
 */
class UnbufferedPort extends FileOutputPort {
  override putByte(byte: number): void {
    super.putByte(byte);
    this.flush();
  }

  override putBytes(bytes: Uint8Array): void {
    super.putBytes(bytes);
    this.flush();
  }

  override putText(text: string): void {
    super.putText(text);
    this.flush();
  }

  protected override endLine(): void {}
}

/** How much a program may say on standard error once the reader of its output has gone. */
const lastWordsLength = 4096;

/** A program that says why it fails must live to give its status, even if its output is not read. */
class ErrorPort extends UnbufferedPort {
  private lastWords = 0;

  override putByte(byte: number): void {
    this.putBytes(Uint8Array.of(byte));
  }

  override putText(text: string): void {
    this.putBytes(new TextEncoder().encode(text));
  }

  override putBytes(bytes: Uint8Array): void {
    const isLate = this.lastWords > lastWordsLength;
    const isOutputRead = reachesReader(flushStandardOutput);
    if (reachesReader(() => super.putBytes(bytes)) && isOutputRead) return;
    if (isLate) throw new ProgramExit(0);
    this.lastWords += bytes.length;
  }
}

/** Returns false if the reader of standard output has gone. */
function reachesReader(write: () => void): boolean {
  try {
    write();
    return true;
  } catch (error) {
    if (error instanceof ProgramExit) return false;
    throw error;
  }
}

let standardOutput: FileOutputPort | undefined;
let inputPort: Port | undefined;
let outputPort: Port | undefined;
let errorPort: Port | undefined;

/** Comes before a read, so that a prompt shows, and before an error, so that the two keep order. */
export function flushStandardOutput(): void {
  standardOutput?.flush();
}

function openStandardInput(): Port {
  const source = new FileSource(standardInputDescriptor, 'standard input', flushStandardOutput);
  return new TextInputPort('standard', source.path, '', new BinaryInputPort(source));
}

function openStandardOutput(): Port {
  const Kind = isTerminal(standardOutputDescriptor) ? UnbufferedPort : FileOutputPort;
  return (standardOutput = new Kind('standard', standardOutputDescriptor, 'standard output'));
}

export function currentInputPort(): Port {
  return (inputPort ??= openStandardInput());
}

export function currentOutputPort(): Port {
  return (outputPort ??= openStandardOutput());
}

export function currentErrorPort(): Port {
  return (errorPort ??= new ErrorPort('standard', standardErrorDescriptor, 'standard error'));
}

export function setCurrentInputPort(port: Port): void {
  inputPort = port;
}

export function setCurrentOutputPort(port: Port): void {
  outputPort = port;
}

export function setCurrentErrorPort(port: Port): void {
  errorPort = port;
}

type CurrentPorts = [input?: Port, output?: Port, error?: Port];

export function exchangeCurrentPorts(ports: CurrentPorts): CurrentPorts {
  const former: CurrentPorts = [inputPort, outputPort, errorPort];
  [inputPort, outputPort, errorPort] = ports;
  return former;
}

export function hasUnwrittenOutput(): boolean {
  if (openFileOutputPorts.size === 0) return false;
  for (const port of openFileOutputPorts) if (port.holdsOutput()) return true;
  return hasUnfinishedConsoleLine();
}

/**
 * A closed pipe is ignored. If another port fails, its fault is thrown once all have been tried.
 */
export function flushAllPorts(): void {
  let failure: unknown;
  for (const port of openFileOutputPorts) {
    try {
      reachesReader(() => port.flush());
    } catch (error) {
      failure ??= error;
    }
  }
  finishConsoleLines();
  if (failure !== undefined) throw failure;
}
