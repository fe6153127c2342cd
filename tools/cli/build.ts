/** `schemec build`, `run` and `check`: three things to do with one compiled file. */
import { Module } from 'node:module';
import { dirname, resolve } from 'node:path';
import { relativePath, withExtension } from '../execution/file-system.js';
import type { CompileOptions } from '../../compiler/options.js';
import { UsageError } from '../../compiler/source/diagnostic.js';
import { compileFile } from './compile-file.js';
import type { CompileFlags, InspectionFlags } from './compile-options.js';
import { checkOutput, writeOutput } from './files.js';
import { outputsOf } from './outputs.js';

type Flags = CompileFlags & InspectionFlags;

interface BuildFlags extends Flags, Pick<CompileOptions, 'format' | 'sourceMap'> {
  readonly output?: string;
  readonly watch?: boolean;
}

export async function build(path: string, flags: BuildFlags): Promise<void> {
  const output = flags.output ?? (path === '-' || flags.emit ? '-' : withExtension(path, '.js'));
  if (flags.watch) {
    if (path === '-') throw new UsageError('--watch needs a file, not standard input');
    const { watch } = await import('./watch.js');
    await watch(output, (onRead) => buildOnce(path, output, flags, onRead));
  }
  if (!(await buildOnce(path, output, flags))) fail();
}

async function buildOnce(
  path: string,
  output: string,
  flags: BuildFlags,
  onRead?: (path: string) => void,
): Promise<boolean> {
  const { format, sourceMap } = flags;
  const { code, inputs, ...rest } = await compileFile(path, flags, {
    format,
    sourceMap,
    // The same bytes come out from any working folder.
    nameFile: (other) => relativePath(dirname(path), other),
    onRead,
  });
  if (code === undefined) return false;
  const outputs = outputsOf({ ...rest, code }, output);
  for (const target of [...outputs.keys()].reverse()) checkOutput(target, inputs);
  for (const [target, text] of outputs) writeOutput(target, text);
  return true;
}

/** The program takes over this process, so it has the real streams, signals and exit status. */
export async function run(path: string, args: readonly string[], flags: Flags): Promise<void> {
  if (flags.emit) return build(path, flags);
  const { code } = await compileFile(path, flags, { format: 'script', backtrace: true });
  if (code === undefined) return fail();
  process.argv = [process.argv[0], path, ...args];
  // Unlike a script of node:vm, a CommonJS module may use import(), from the source's own folder.
  const filename = `${resolve(path)}.js`;
  const host = new Module(filename) as Module & { _compile(code: string, filename: string): void };
  host._compile(code, filename);
}

/** No pass finds errors, so none runs unless the flags ask for it. */
export async function check(path: string, flags: Flags): Promise<void> {
  if (flags.emit) return build(path, flags);
  const { remarks, stats, printAfter, printChanged, verify } = flags;
  const level = remarks || stats || printAfter || printChanged || verify ? 2 : 0;
  const { code } = await compileFile(path, { level, inspect: true, ...flags });
  if (code === undefined) fail();
}

function fail(): void {
  process.exitCode = 1;
}
