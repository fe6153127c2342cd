/**
 * `schemec build --watch`. It polls, which also sees a file that an editor replaces, or that a build
 * looked for in vain and that appears later.
 */
import { statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { printError, printIfExpected } from './terminal.js';

const pollMilliseconds = 100;

/** `build` names each file before it reads it, and says whether it succeeded. */
export async function watch(
  output: string,
  build: (onRead: (path: string) => void) => Promise<boolean>,
): Promise<never> {
  for (;;) {
    const versions = new Map<string, string>();
    const isBuilt = await build((path) => {
      if (!versions.has(path)) versions.set(path, versionOf(path));
    }).catch(report);
    printError(`schemec: ${isBuilt ? 'built' : 'did not build'} ${output}; waiting for changes`);
    do await sleep(pollMilliseconds);
    while ([...versions].every(([path, version]) => versionOf(path) === version));
  }
}

function versionOf(path: string): string {
  try {
    const { ino, size, ctimeMs, mtimeMs } = statSync(path);
    return `${ino} ${size} ${ctimeMs} ${mtimeMs}`;
  } catch {
    return 'absent';
  }
}

function report(error: unknown): false {
  if (!printIfExpected(error)) throw error;
  return false;
}
