/** `schemec build`, `run` and `check`: three things to do with one compiled file. */
import { extname } from 'node:path';
import { runInThisContext } from 'node:vm';
import { compileFile } from './compile-file.js';
import type { CompileFlags, InspectionFlags } from './compile-options.js';
import { checkOutput, writeOutput } from './files.js';

type Flags = CompileFlags & InspectionFlags;

export async function build(path: string, flags: Flags & { output?: string }): Promise<void> {
  const besideInput = `${path.slice(0, path.length - extname(path).length)}.js`;
  const output = flags.output ?? (path === '-' || flags.emit ? '-' : besideInput);
  const { code, dependencies } = await compileFile(path, flags);
  if (code === undefined) return fail();
  checkOutput(output, [path === '-' ? '/dev/stdin' : path, ...dependencies]);
  writeOutput(output, code.endsWith('\n') ? code : `${code}\n`);
}

/** The program takes over this process, so it has the real streams, signals and exit status. */
export async function run(path: string, args: readonly string[], flags: Flags): Promise<void> {
  if (flags.emit) return build(path, flags);
  const { code } = await compileFile(path, flags);
  if (code === undefined) return fail();
  process.argv = [process.argv[0], path, ...args];
  runInThisContext(code, { filename: `${path}.js` });
}

/** No pass finds errors, so none runs unless the flags ask for it. */
export async function check(path: string, flags: Flags): Promise<void> {
  if (flags.emit) return build(path, flags);
  const level = flags.remarks || flags.stats || flags.printAfter || flags.verify ? 2 : 0;
  const { code } = await compileFile(path, { level, inspect: true, ...flags });
  if (code === undefined) fail();
}

function fail(): void {
  process.exitCode = 1;
}
