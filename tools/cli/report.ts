/** `schemec report`: one HTML page that shows what the optimizer did. */
import { flagsOf } from '../execution/configuration.js';
import { withExtension } from '../execution/file-system.js';
import { reportPage } from '../report/document.js';
import { study } from '../report/study.js';
import { type CompileFlags, configurationOf } from './compile-options.js';
import { checkOutput, writeOutput } from './files.js';
import { openProgram } from './open-program.js';
import { printDiagnostics } from './terminal.js';

export async function report(
  path: string,
  flags: CompileFlags & { output?: string },
): Promise<void> {
  const output = flags.output ?? (path === '-' ? '-' : withExtension(path, '.html'));
  const { source, options, inputs } = await openProgram(path, flags);
  const shownFlags = flagsOf({ level: 2, ...configurationOf(flags) }).join(' ');
  const { data, diagnostics } = await study(source, options);
  printDiagnostics(diagnostics);
  if (data === undefined) return void (process.exitCode = 1);
  checkOutput(output, inputs);
  writeOutput(output, reportPage(options.filename, shownFlags, data));
}
