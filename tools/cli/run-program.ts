/** The program takes over this process, so it has the real streams, signals and exit status. */
import { findBuilt, type Runnable } from './run-cache.js';

const { Module } = process.getBuiltinModule('node:module');
const { resolve } = process.getBuiltinModule('node:path');

type Host = NodeJS.Module & { _compile(code: string, filename: string): void };

export function runProgram({ code, path, args }: Runnable): void {
  process.argv = [process.argv[0], path, ...args];
  // Unlike a script of node:vm, a CommonJS module may use import(), from the source's own folder.
  const filename = `${resolve(path)}.js`;
  (new Module(filename) as Host)._compile(code, filename);
}

/** Takes the words that follow `run`, and says whether it had their program. */
export async function runIfCached(words: readonly string[]): Promise<boolean> {
  const built = findBuilt(words);
  if (built === undefined) return false;
  if (built.warnings !== undefined) {
    const { hasColour, printError } = await import('./terminal.js');
    printError(built.warnings[hasColour(process.stderr) ? 'coloured' : 'plain']);
  }
  runProgram(built);
  return true;
}
