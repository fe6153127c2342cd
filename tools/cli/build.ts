/** `schemec build`, `run` and `check`: three things to do with one compiled file. */
import { dirname } from 'node:path';
import { relativePath, withExtension } from '../execution/file-system.js';
import type { CompileOptions } from '../../compiler/options.js';
import { UsageError } from '../../compiler/source/diagnostic.js';
import { compileFile } from './compile-file.js';
import type { CompileFlags, InspectionFlags } from './compile-options.js';
import { checkOutput, writeOutput } from './files.js';
import { outputsOf } from './outputs.js';
import { keepBuilt } from './run-cache.js';
import { runProgram } from './run-program.js';
import { formatDiagnostics } from './terminal.js';

type Flags = CompileFlags & InspectionFlags;

interface BuildFlags extends Flags, Pick<CompileOptions, 'format' | 'sourceMap'> {
  readonly output?: string;
  readonly watch?: boolean;
}

interface RunFlags extends Flags {
  readonly cache: boolean;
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

export async function run(path: string, args: readonly string[], flags: RunFlags): Promise<void> {
  if (flags.emit) return build(path, flags);
  const wanted = { format: 'script', backtrace: true } as const;
  const { code, diagnostics, readings } = await compileFile(path, flags, wanted);
  if (code === undefined) return fail();
  if (path !== '-' && mayBeCached(flags)) {
    const [plain, coloured] = [false, true].map((colour) => formatDiagnostics(diagnostics, colour));
    const warnings = diagnostics.length > 0 ? { plain, coloured } : undefined;
    keepBuilt(process.argv.slice(3), { code, path, args, warnings }, readings);
  }
  runProgram({ code, path, args });
}

/** What a plug-in or a solver reads is not known, and the other flags ask to see the build. */
function mayBeCached(flags: RunFlags): boolean {
  const { cache, plugin, satSolver, remarks, stats, printAfter, printChanged } = flags;
  // The cache takes `--` for the end of the options.
  if (flags.libraryPath?.includes('--')) return false;
  return cache && !(plugin || satSolver || remarks || stats || printAfter || printChanged);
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
