/** `schemec analyze`: an analysis's answer in source terms. */
import { analyze as analyzeSource } from '../index.js';
import { printDiagnostics, readSource } from './compile-file.js';
import { type CompileFlags, compileOptionsOf } from './compile-options.js';
import { print, printJson } from './terminal.js';

export async function analyze(
  name: string,
  path: string,
  flags: CompileFlags & { json?: boolean },
): Promise<void> {
  const options = await compileOptionsOf(flags);
  const { text: source, path: filename } = await readSource(path);
  const { answer, diagnostics } = await analyzeSource(name, source, { ...options, filename });
  printDiagnostics(diagnostics);
  if (answer === undefined) process.exitCode = 1;
  else if (flags.json) printJson(answer.data);
  else print(answer.text);
}
