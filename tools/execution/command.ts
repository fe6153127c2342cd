/** Runs one command as a process of its own, bounded in time and output, and times it. */
import { spawn } from 'node:child_process';
import { accessSync, closeSync, constants, openSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Ending, failure, type Outcome, outputLimit } from './outcome.js';

export interface CommandOptions {
  readonly seconds: number;
  readonly folder?: string;
  /** The file to give it as standard input. */
  readonly input?: string;
  readonly environment?: Readonly<Record<string, string>>;
  /** Aborting ends the command and rejects. */
  readonly signal?: AbortSignal;
}

export interface TimedOutcome extends Outcome {
  readonly milliseconds: number;
}

export function isInstalled(program: string): boolean {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const candidates = program.includes('/') ? [program] : folders.map((at) => join(at, program));
  return candidates.some((path) => {
    try {
      accessSync(path, constants.X_OK);
      return true;
    } catch {
      return false;
    }
  });
}

export async function runCommand(
  [program, ...args]: readonly string[],
  { seconds, folder, input, environment, signal }: CommandOptions,
): Promise<TimedOutcome> {
  signal?.throwIfAborted();
  const stdin = input === undefined ? 'ignore' : openSync(input, 'r');
  const start = performance.now();
  // In a group of its own, so that ending it also ends whatever it has started.
  const child = spawn(program, args, {
    cwd: folder,
    env: { ...process.env, ...environment },
    stdio: [stdin, 'pipe', 'pipe'],
    detached: true,
  });
  if (stdin !== 'ignore') closeSync(stdin);

  let limit: Ending | undefined;
  const stop = (ending: Ending): void => {
    limit ??= ending;
    try {
      if (child.pid !== undefined) process.kill(-child.pid, 'SIGKILL');
    } catch {
      // It has just ended by itself.
    }
  };
  const abandon = (): void => stop('timeout');
  const timer = setTimeout(abandon, seconds * 1000);
  signal?.addEventListener('abort', abandon);

  let size = 0;
  const [stdout, stderr] = [child.stdout, child.stderr].map((stream) => {
    const chunks: Buffer[] = [];
    stream?.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size > outputLimit) stop('too-much-output');
      else chunks.push(chunk);
    });
    return chunks;
  });

  const outcome = await new Promise<TimedOutcome>((resolve) => {
    child.on('error', ({ message }) => resolve({ ...failure('crash', message), milliseconds: 0 }));
    child.on('close', (status, killer) =>
      resolve({
        milliseconds: performance.now() - start,
        ending: limit ?? (killer ? 'crash' : 'exit'),
        status: status ?? 1,
        stdout: Buffer.concat(stdout).toString(),
        stderr: Buffer.concat(stderr).toString(),
      }),
    );
  });
  clearTimeout(timer);
  signal?.removeEventListener('abort', abandon);
  signal?.throwIfAborted();
  return outcome;
}
