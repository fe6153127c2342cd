/** Compiles the file on a command line, and prints all that the compiler has to say about it. */
import { compile } from '../../index.js';
import type { CompileOptions, CompileResult, Remark, StageStats } from '../../compiler/options.js';
import { formatPosition } from '../../compiler/source/position.js';
import type { CompileFlags, InspectionFlags } from './compile-options.js';
import { withEngineTuned } from './engine.js';
import { type OpenProgram, openProgram } from './open-program.js';
import { showingStages } from './stage-line.js';
import { formatTable, printDiagnostics, printError } from './terminal.js';

export interface CompiledFile
  extends
    Pick<CompileResult, 'map' | 'types' | 'diagnostics'>,
    Pick<OpenProgram, 'inputs' | 'readings'> {
  /** `undefined` after an error, which has been printed. */
  readonly code: string | undefined;
}

interface Extras extends Pick<CompileOptions, 'format' | 'nameFile' | 'sourceMap' | 'backtrace'> {
  readonly onRead?: (path: string) => void;
}

export async function compileFile(
  path: string,
  flags: CompileFlags & InspectionFlags,
  { onRead, ...wanted }: Extras = {},
  translate = compile,
): Promise<CompiledFile> {
  const { source, options, inputs, readings } = await openProgram(path, flags, onRead);
  const observe = flags.printChanged
    ? (await import('./print-changed.js')).changePrinter()
    : undefined;
  const build = (onStage?: CompileOptions['onStage']): Promise<CompileResult> =>
    translate(source, {
      ...options,
      ...wanted,
      emit: flags.emit,
      count: flags.count,
      printAfter: flags.printAfter,
      observe,
      onStage,
    });
  // The changes are printed as they come, and show the stage themselves.
  const result = await withEngineTuned(source, () =>
    observe ? build() : showingStages(options.filename, build),
  );
  printDiagnostics(result.diagnostics);
  for (const { pass, text } of result.dumps) printError(`;; after ${pass}\n${text}`);
  if (flags.remarks) for (const remark of result.remarks) printRemark(remark);
  if (flags.stats) printError(formatStats(result.stats));
  return { ...result, inputs, readings };
}

/** Remarks on the standard libraries would bury those on the user's code. */
function printRemark({ at, kind, message, pass }: Remark): void {
  if (at === undefined && kind !== 'note') return;
  const label = kind === 'applied' ? 'remark' : kind;
  printError(`${at ? formatPosition(at) : 'schemec'}: ${label}: ${message} [${pass}]`);
}

function formatStats(stats: readonly StageStats[]): string {
  const row = ({ name, milliseconds, applied, missed, size }: StageStats): string[] => [
    name,
    milliseconds.toFixed(1),
    ...[applied, missed, size].map((count) => (count ? String(count) : '')),
  ];
  const sum = (key: 'milliseconds' | 'applied' | 'missed'): number =>
    stats.reduce((total, stage) => total + stage[key], 0);
  const total = {
    name: 'total',
    milliseconds: sum('milliseconds'),
    applied: sum('applied'),
    missed: sum('missed'),
    size: undefined,
  };
  return formatTable([
    ['stage', 'ms', 'applied', 'missed', 'terms'],
    ...[...stats, total].map(row),
  ]);
}
