/**
 * Everything outside the program: files, the standard streams, the environment and the clock. Node
 * is reached only through the free name `process`, so a host can run a program against its own.
 * Where there is none, as in a browser, output goes to the console and there is no input.
 *
 * All input and output is synchronous. These functions throw Node's own errors.
 */
import { hasPorts, isLinked } from './linking.js';

/** Thrown to end the program at once. */
export class ProgramExit {
  constructor(readonly status: number) {}
}

export const standardInputDescriptor = 0;
export const standardOutputDescriptor = 1;
export const standardErrorDescriptor = 2;

function hasProcess(): boolean {
  if (typeof process !== 'object') return false;
  return typeof process.getBuiltinModule === 'function' || process.versions?.node !== undefined;
}

/** Node 21, and 22 before 22.3, have no `getBuiltinModule`. A script there can still `require`. */
function hasModules(): boolean {
  return hasProcess() && (process.getBuiltinModule ?? process.mainModule) !== undefined;
}

interface NodeModules {
  fs: typeof import('node:fs');
  net: typeof import('node:net');
  tty: typeof import('node:tty');
  v8: typeof import('node:v8');
}

function nodeModule<Name extends keyof NodeModules>(name: Name): NodeModules[Name] {
  if (hasModules()) return process.getBuiltinModule?.(name) ?? process.mainModule!.require(name);
  throw new Error(
    hasProcess() ? 'it takes Node 20.16, or 22.3 or later' : 'there are no files here',
  );
}

function fileSystem(): NodeModules['fs'] {
  return nodeModule('fs');
}

function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}

/** Node's "ENOENT: no such file or directory, open 'x'" without the code and the call. */
export function describeSystemError(error: unknown): string {
  return (error as Error).message.replace(/^E\w+: ([^,]*)[^]*/, '$1');
}

/** A stream that another process left non-blocking is waited for by trying again. */
function waitIfBusy(error: unknown): void {
  if (errorCode(error) !== 'EAGAIN' && errorCode(error) !== 'EINTR') throw error;
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
}

function leadsToStandardOutput(descriptor: number): boolean {
  const [given, standard] = [descriptor, standardOutputDescriptor].map((each) =>
    fileSystem().fstatSync(each),
  );
  return given.dev === standard.dev && given.ino === standard.ino;
}

/**
 * Writes all of the bytes. If the reader of standard output has gone, the program ends quietly. If
 * only that of standard error has, it goes on unheard.
 */
export function writeToDescriptor(descriptor: number, bytes: Uint8Array): void {
  if (!hasModules()) return writeToConsole(descriptor, new TextDecoder().decode(bytes));
  for (let written = 0; written < bytes.length;) {
    try {
      written += fileSystem().writeSync(descriptor, bytes, written, bytes.length - written);
    } catch (error) {
      if (errorCode(error) === 'EPIPE' || errorCode(error) === 'ECONNRESET') {
        if (descriptor === standardOutputDescriptor) throw new ProgramExit(0);
        if (isLinked(hasPorts) && leadsToStandardOutput(descriptor)) throw new ProgramExit(0);
        if (descriptor === standardErrorDescriptor) return;
      }
      waitIfBusy(error);
    }
  }
}

/** The console takes only whole lines, so the last, unfinished one of each stream waits here. */
const unfinishedLines = ['', '', ''];

function writeToConsole(descriptor: number, text: string): void {
  const lines = text.split('\n');
  lines[0] = unfinishedLines[descriptor] + lines[0];
  unfinishedLines[descriptor] = lines.pop()!;
  for (const line of lines) console[descriptor === standardErrorDescriptor ? 'error' : 'log'](line);
}

export function hasUnfinishedConsoleLine(): boolean {
  return unfinishedLines.some((line) => line !== '');
}

export function finishConsoleLines(): void {
  unfinishedLines.forEach((line, descriptor) => line === '' || writeToConsole(descriptor, '\n'));
}

export function reportError(text: string): void {
  try {
    writeToDescriptor(standardErrorDescriptor, new TextEncoder().encode(text));
  } catch {
    // There is nowhere left to report it.
  }
}

export function setExitStatus(status: number): void {
  if (hasProcess()) process.exitCode = status;
}

/** Ends the process now, with the status that has been set. */
export function exitProcess(): void {
  if (hasProcess()) process.exit();
}

/** Listens for an exception that is about to end the process. */
export function onFatalException(listener: (exception: unknown) => void): void {
  if (!hasProcess()) return;
  process.once('uncaughtExceptionMonitor', (exception) => {
    if (process.listenerCount('uncaughtException') === 0) listener(exception);
    else onFatalException(listener);
  });
}

export function isTerminal(descriptor: number): boolean {
  try {
    // The first test spares most programs the time that it takes to load the second.
    return (
      fileSystem().fstatSync(descriptor).isCharacterDevice() && nodeModule('tty').isatty(descriptor)
    );
  } catch {
    return false;
  }
}

/** Waits for some bytes, and returns how many it got: 0 at the end of the file. */
export function readFromDescriptor(descriptor: number, buffer: Uint8Array): number {
  while (hasProcess()) {
    try {
      return fileSystem().readSync(descriptor, buffer, 0, buffer.length, null);
    } catch (error) {
      // Windows reports the end of a pipe as an error.
      if (errorCode(error) === 'EOF') break;
      waitIfBusy(error);
    }
  }
  return 0;
}

/** Nothing has arrived; or else there is no need to wait, or no way to tell. */
export type Unread = 'waiting' | 'untried';

/** Reads from a pipe, socket or terminal what has arrived: 0 bytes at the end of the file. */
export function pollDescriptor(descriptor: number, buffer: Uint8Array): number | Unread {
  let polled: number | undefined;
  try {
    polled = nonBlockingDescriptor(descriptor);
    if (polled === undefined) return 'untried';
    return fileSystem().readSync(polled, buffer, 0, buffer.length, null);
  } catch (error) {
    return errorCode(error) === 'EAGAIN' ? 'waiting' : 'untried';
  } finally {
    if (polled !== undefined) closeDescriptor(polled);
  }
}

/** A second descriptor is best, since other processes may share the first. A socket has none. */
function nonBlockingDescriptor(descriptor: number): number | undefined {
  const files = fileSystem();
  const status = files.fstatSync(descriptor);
  if (status.isFile() || process.platform === 'win32') return undefined;
  if (process.platform === 'linux' && !status.isSocket()) {
    const flags = files.constants.O_RDONLY | files.constants.O_NONBLOCK;
    return files.openSync(`/proc/self/fd/${descriptor}`, flags);
  }
  if (descriptor !== standardInputDescriptor || status.isCharacterDevice()) return undefined;
  // Node makes it non-blocking when its own stream is first asked for, and undoes that at exit.
  return process.stdin instanceof nodeModule('net').Socket ? descriptor : undefined;
}

export function openDescriptor(path: string, mode: 'r' | 'w' | 'a'): number {
  const descriptor = fileSystem().openSync(path, mode);
  if (mode !== 'r' || !fileSystem().fstatSync(descriptor).isDirectory()) return descriptor;
  closeDescriptor(descriptor);
  throw new Error('it is a directory');
}

/** Each flag is named as in `O_CREAT`. */
export function openForWriting(path: string, flags: readonly string[]): number {
  const constants = fileSystem().constants as Record<string, number>;
  return fileSystem().openSync(
    path,
    flags.reduce((all, flag) => all | constants[flag], 0),
  );
}

export function isRegularFile(descriptor: number): boolean {
  return fileSystem().fstatSync(descriptor).isFile();
}

export function readAt(descriptor: number, buffer: Uint8Array, offset: number): number {
  return fileSystem().readSync(descriptor, buffer, 0, buffer.length, offset);
}

export function writeAt(descriptor: number, bytes: Uint8Array, offset: number): void {
  for (let done = 0; done < bytes.length;) {
    done += fileSystem().writeSync(descriptor, bytes, done, bytes.length - done, offset + done);
  }
}

/** The standard streams stay open, for the report of an error. */
export function closeDescriptor(descriptor: number): void {
  if (descriptor > standardErrorDescriptor) fileSystem().closeSync(descriptor);
}

export function pathExists(path: string): boolean {
  return hasProcess() && fileSystem().existsSync(path);
}

export function removePath(path: string): void {
  fileSystem().unlinkSync(path);
}

/** The program's name, then its arguments. */
export function programArguments(): string[] {
  return hasProcess() && process.argv.length > 1 ? process.argv.slice(1) : [''];
}

export function environmentVariables(): Record<string, string | undefined> {
  return hasProcess() ? process.env : {};
}

export function secondsSinceEpoch(): number {
  return Date.now() / 1000;
}

export function microsecondsSinceStart(): number {
  return Math.round(performance.now() * 1000);
}

/** Whether going on to fill memory risks V8's abort, which no program can catch. */
export function isHeapNearlyFull(): boolean {
  const heap = hasModules() ? nodeModule('v8').getHeapStatistics() : undefined;
  return heap !== undefined && heap.used_heap_size > 0.75 * heap.heap_size_limit;
}
