/** `schemec opt`: runs passes from IR text to IR text. */
import { optimize } from '../../index.js';
import { UsageError } from '../../compiler/source/diagnostic.js';
import { compileFile } from './compile-file.js';
import type { CompileFlags, InspectionFlags } from './compile-options.js';
import { checkOutput, writeOutput } from './files.js';

export async function opt(
  path: string,
  flags: CompileFlags & InspectionFlags & { output: string },
): Promise<void> {
  if ((flags.emit ?? 'ssa') !== 'ssa')
    throw new UsageError('opt emits only the IR after the passes');
  checkOutput(flags.output, [path, ...(flags.plugin ?? [])]);
  const { code } = await compileFile(path, flags, {}, optimize);
  if (code === undefined) process.exitCode = 1;
  else writeOutput(flags.output, code);
}
