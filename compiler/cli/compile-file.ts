/** Compiles the file on a command line, and prints all that the compiler has to say about it. */
import { readFileSync } from 'node:fs';
import { compile } from '../index.js';
import type { CompileOptions, CompileResult, Remark, StageStats } from '../options.js';
import { decodeSource } from '../source/decode.js';
import type { Diagnostic } from '../source/diagnostic.js';
import { formatDiagnostic } from '../source/format.js';
import { formatPosition, type SourceFile } from '../source/position.js';
import { type CompileFlags, compileOptionsOf, type InspectionFlags } from './compile-options.js';
import { readInput } from './files.js';
import { formatTable, hasColour, printError } from './terminal.js';

export interface CompiledFile extends Pick<CompileResult, 'map' | 'types'> {
  /** `undefined` after an error, which has been printed. */
  readonly code: string | undefined;
  /** The included files and libraries that were read. */
  readonly dependencies: readonly string[];
}

interface Extras extends Pick<CompileOptions, 'format' | 'nameFile' | 'sourceMap' | 'backtrace'> {
  /** Hears of each file before it is looked for. */
  readonly onRead?: (path: string) => void;
}

/** Throws a `CompileError` if the bytes are not text. */
export async function readSource(path: string): Promise<SourceFile> {
  return decodeSource(path === '-' ? '<stdin>' : path, await readInput(path));
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  for (const diagnostic of diagnostics) {
    printError(formatDiagnostic(diagnostic, { colour: hasColour(process.stderr) }).trimEnd());
  }
}

export async function compileFile(
  path: string,
  flags: CompileFlags & InspectionFlags,
  { onRead, ...wanted }: Extras = {},
  translate = compile,
): Promise<CompiledFile> {
  onRead?.(path);
  const options = await compileOptionsOf(flags);
  const source = await readSource(path);
  const dependencies: string[] = [];
  const result = await translate(source.text, {
    ...options,
    ...wanted,
    filename: source.path,
    emit: flags.emit,
    count: flags.count,
    printAfter: flags.printAfter,
    observe: flags.printChanged ? (await import('./print-changed.js')).changePrinter() : undefined,
    host: {
      readFile(other) {
        onRead?.(other);
        return readDependency(other, dependencies);
      },
    },
  });
  printDiagnostics(result.diagnostics);
  for (const { pass, text } of result.dumps) printError(`;; after ${pass}\n${text}`);
  if (flags.remarks) for (const remark of result.remarks) printRemark(remark);
  if (flags.stats) printError(formatStats(result.stats));
  return { ...result, dependencies };
}

export function readDependency(path: string, dependencies: string[]): Uint8Array | undefined {
  try {
    const bytes = readFileSync(path);
    dependencies.push(path);
    return bytes;
  } catch {
    return undefined;
  }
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
