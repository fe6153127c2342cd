/** `schemec build`, `run` and `check`: three things to do with one compiled file. */
import { extname } from 'node:path';
import { runInThisContext } from 'node:vm';
import { compileFile } from './compile-file.js';
import type { CompileFlags, InspectionFlags } from './compile-options.js';
import { checkOutput, writeOutput } from './files.js';
import { outputsOf } from './outputs.js';

type Flags = CompileFlags & InspectionFlags;

interface BuildFlags extends Flags {
  readonly output?: string;
  readonly sourceMap?: boolean;
}

export async function build(path: string, flags: BuildFlags): Promise<void> {
  const besideInput = `${path.slice(0, path.length - extname(path).length)}.js`;
  const output = flags.output ?? (path === '-' || flags.emit ? '-' : besideInput);
  const { code, map, dependencies } = await compileFile(path, flags, {
    sourceMap: flags.sourceMap,
  });
  if (code === undefined) return fail();
  const outputs = outputsOf({ code, map }, output);
  const inputs = [path === '-' ? '/dev/stdin' : path, ...dependencies];
  for (const target of [...outputs.keys()].reverse()) checkOutput(target, inputs);
  for (const [target, text] of outputs) writeOutput(target, text);
}

/** The program takes over this process, so it has the real streams, signals and exit status. */
export async function run(path: string, args: readonly string[], flags: Flags): Promise<void> {
  if (flags.emit) return build(path, flags);
  const { code } = await compileFile(path, flags, { backtrace: true });
  if (code === undefined) return fail();
  process.argv = [process.argv[0], path, ...args];
  runInThisContext(code, { filename: `${path}.js` });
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
