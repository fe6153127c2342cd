/** `schemec report`: one HTML page that shows what the optimizer did. */
import { extname } from 'node:path';
import { flagsOf } from '../execution/configuration.js';
import { makeReport } from '../report/report.js';
import { printDiagnostics, readDependency, readSource } from './compile-file.js';
import { type CompileFlags, compileOptionsOf, configurationOf } from './compile-options.js';
import { checkOutput, writeOutput } from './files.js';

export async function report(
  path: string,
  flags: CompileFlags & { output?: string },
): Promise<void> {
  const besideInput = `${path.slice(0, path.length - extname(path).length)}.html`;
  const output = flags.output ?? (path === '-' ? '-' : besideInput);
  const { text, path: filename } = await readSource(path);
  const inputs = [filename];
  const host = { readFile: (other: string) => readDependency(other, inputs) };
  const options = { ...(await compileOptionsOf(flags)), filename, host };
  const shownFlags = flagsOf({ level: 2, ...configurationOf(flags) }).join(' ');
  const { html, diagnostics } = await makeReport(text, options, shownFlags);
  printDiagnostics(diagnostics);
  if (html === undefined) return void (process.exitCode = 1);
  checkOutput(output, inputs);
  writeOutput(output, html);
}
