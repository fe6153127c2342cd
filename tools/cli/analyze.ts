/** `schemec analyze`: an analysis's answer in source terms. */
import { analyze as analyzeSource, flowReport, UsageError, type Report } from '../../index.js';
import type { CompileFlags } from './compile-options.js';
import { checkOutput, readInput, writeOutput } from './files.js';
import { openProgram } from './open-program.js';
import { print, printDiagnostics, printJson } from './terminal.js';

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
  const { source, options, inputs } = await openProgram(path, flags);
  const report = name === 'cfa' ? await reportFor(flags, inputs) : name;
  const { answer, diagnostics } = await analyzeSource(report, source, options);
  printDiagnostics(diagnostics);
  if (answer === undefined) process.exitCode = 1;
  else if (flags.dimacs === '-') return;
  else if (flags.json) printJson(answer.data);
  else print(answer.text);
}

async function reportFor(flags: AnalyzeFlags, inputs: readonly string[]): Promise<Report> {
  const { compare, why, dimacs, model, stats } = flags;
  const write = (chunks: Iterable<Uint8Array>): void => {
    checkOutput(dimacs!, model === undefined ? inputs : [...inputs, model]);
    writeOutput(dimacs!, Buffer.concat([...chunks]).toString('latin1'));
  };
  return flowReport({
    compare,
    why,
    stats,
    writeFormula: dimacs === undefined ? undefined : write,
    model: model === undefined ? undefined : Buffer.from(await readInput(model)).toString(),
  });
}
