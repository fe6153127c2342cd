/** `schemec analyze`: an analysis's answer in source terms. */
import { analyze as analyzeSource, flowReport, UsageError, type Report } from '../index.js';
import { printDiagnostics, readSource } from './compile-file.js';
import { type CompileFlags, compileOptionsOf } from './compile-options.js';
import { checkOutput, readInput, writeOutput } from './files.js';
import { print, printJson } from './terminal.js';

const flowFlags = ['compare', 'why', 'dimacs', 'model', 'stats'] as const;

interface AnalyzeFlags extends CompileFlags {
  readonly json?: boolean;
  readonly compare?: string;
  readonly why?: string;
  readonly dimacs?: string;
  readonly model?: string;
  readonly stats?: boolean;
}

export async function analyze(name: string, path: string, flags: AnalyzeFlags): Promise<void> {
  const stray = name === 'cfa' ? undefined : flowFlags.find((flag) => flags[flag] !== undefined);
  if (stray !== undefined) throw new UsageError(`--${stray} is only for "analyze cfa"`);
  const options = await compileOptionsOf(flags);
  const { text: source, path: filename } = await readSource(path);
  const report = name === 'cfa' ? await reportFor(flags, path) : name;
  const { answer, diagnostics } = await analyzeSource(report, source, { ...options, filename });
  printDiagnostics(diagnostics);
  if (answer === undefined) process.exitCode = 1;
  else if (flags.dimacs === '-') return;
  else if (flags.json) printJson(answer.data);
  else print(answer.text);
}

async function reportFor(flags: AnalyzeFlags, input: string): Promise<Report> {
  const { compare, why, dimacs, model, stats } = flags;
  if (dimacs !== undefined) checkOutput(dimacs, [input === '-' ? '/dev/stdin' : input]);
  const write = (chunks: Iterable<Uint8Array>): void =>
    writeOutput(dimacs as string, Buffer.concat([...chunks]).toString('latin1'));
  return flowReport({
    compare,
    why,
    stats,
    writeFormula: dimacs === undefined ? undefined : write,
    model: model === undefined ? undefined : Buffer.from(await readInput(model)).toString(),
  });
}
