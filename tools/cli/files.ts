/** Reads and writes the files that a command line names, so that a failure loses nothing. */
import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  lstatSync,
  openSync,
  readlinkSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { decodeSource } from '../../compiler/source/decode.js';
import { UsageError } from '../../compiler/source/diagnostic.js';
import type { SourceFile } from '../../compiler/source/position.js';
import { write } from './terminal.js';

/** More than the compiler takes, even as UTF-16. Reading stops here, since a device or a pipe may never end. */
const readLimit = 2 ** 26 + 4;

/** Runs `action`, and reports a system error as "cannot read x.scm: permission denied". */
export function attempt<T>(what: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw explain(what, error);
  }
}

export function explain(what: string, error: unknown): unknown {
  const { errno, code } = error as NodeJS.ErrnoException;
  if (errno === undefined) return error;
  const reason = code === 'EISDIR' ? 'it is a folder' : getSystemErrorMap().get(errno)?.[1];
  return new UsageError(`cannot ${what}: ${reason ?? code}`);
}

/** `-` is standard input. */
export async function readInput(path: string): Promise<Uint8Array> {
  try {
    return path === '-' ? await readStandardInput() : readFile(path);
  } catch (error) {
    throw explain(`read ${path}`, error);
  }
}

export async function readSourceFile(path: string): Promise<SourceFile> {
  return decodeInput(path, await readInput(path));
}

export function decodeInput(path: string, bytes: Uint8Array): SourceFile {
  return decodeSource(path === '-' ? '<stdin>' : path, bytes);
}

/** For a file that the compiler looks for, and that need not be there. One that is joins `found`. */
export function readIfPossible(path: string, found: string[]): Uint8Array | undefined {
  try {
    // What claims to be empty is taken to be, so that /proc cannot hand a macro the environment.
    const stats = statSync(path);
    const bytes = stats.isFile() && stats.size === 0 ? new Uint8Array() : readFile(path);
    found.push(path);
    return bytes;
  } catch {
    return undefined;
  }
}

function readFile(path: string): Uint8Array {
  const descriptor = openSync(path, 'r');
  try {
    const buffer = Buffer.alloc(2 ** 16);
    const chunks: Buffer[] = [];
    for (let size = 0; size < readLimit;) {
      const count = readSync(descriptor, buffer);
      if (count === 0) break;
      chunks.push(Buffer.from(buffer.subarray(0, count)));
      size += count;
    }
    return Buffer.concat(chunks);
  } finally {
    closeSync(descriptor);
  }
}

async function readStandardInput(): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin) {
    chunks.push(chunk);
    size += chunk.length;
    if (size >= readLimit) break;
  }
  return Buffer.concat(chunks);
}

function statIfPresent(path: string): Stats | undefined {
  return statSync(path, { throwIfNoEntry: false });
}

/** Refuses an output that could not be written, or that is one of the inputs under any name. */
export function checkOutput(path: string, inputs: readonly string[]): void {
  if (path === '-') return;
  attempt(`write ${path}`, () => {
    const stats = statIfPresent(path);
    if (stats?.isDirectory() || /(^|\/)$/.test(path)) {
      throw new UsageError(`cannot write ${path}: it is a folder`);
    }
    accessSync(stats ? path : dirname(followLinks(path)), constants.W_OK);
    if (!stats?.isFile()) return;
    const paths = inputs.map((other) => (other === '-' ? '/dev/stdin' : other));
    const input = paths.find((other) => {
      const { ino, dev } = statIfPresent(other) ?? {};
      return ino === stats.ino && dev === stats.dev;
    });
    if (input !== undefined) {
      throw new UsageError(`cannot write ${path}: that would overwrite the input ${input}`);
    }
  });
}

/** Where a write to `path` lands, even through a link whose target does not exist yet. */
function followLinks(path: string): string {
  let target = path;
  while (lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) {
    target = resolve(realpathSync(dirname(target)), readlinkSync(target));
  }
  return target;
}

/** Replaces a file in one step. `-` is standard output; a device or a pipe is simply written to. */
export function writeOutput(path: string, text: string): void {
  if (path === '-' || path === '/dev/stdout') return write(text);
  attempt(`write ${path}`, () => {
    const earlier = statIfPresent(path);
    if (earlier && !earlier.isFile()) return writeFileSync(path, text);
    const target = followLinks(path);
    const temporary = join(dirname(target), `.schemec-${process.pid}.tmp`);
    try {
      writeFileSync(temporary, text, { flag: 'wx' });
      if (earlier) chmodSync(temporary, earlier.mode);
      renameSync(temporary, target);
    } finally {
      rmSync(temporary, { force: true });
    }
  });
}
