/** What the commands share in writing to a terminal: colour, diagnostics, tables and progress. */
import { CompileError, type Diagnostic, UsageError } from '../../compiler/source/diagnostic.js';
import { formatDiagnostic } from '../../compiler/source/format.js';

export function hasColour(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
}

/** A reader that has gone, such as `head`, ends the command quietly, once it has set its status. */
function leaveOnError(error: NodeJS.ErrnoException): void {
  if (error.code === 'EPIPE') return void setImmediate(() => process.exit());
  printError(`schemec: error: cannot write the output: ${error.message}`);
  process.exit(2);
}

export function write(text: string): void {
  process.stdout.off('error', leaveOnError).on('error', leaveOnError);
  process.stdout.write(text);
}

export function print(text: string): void {
  write(`${text}\n`);
}

/** There is nowhere to report it, and it must not change the status. */
function ignoreError(): void {}

export function printError(text: string): void {
  process.stderr.off('error', ignoreError).on('error', ignoreError);
  process.stderr.write(`${text}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, undefined, 2));
}

export function formatDiagnostics(diagnostics: readonly Diagnostic[], colour: boolean): string {
  return diagnostics.map((each) => formatDiagnostic(each, { colour }).trimEnd()).join('\n');
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  if (diagnostics.length > 0) printError(formatDiagnostics(diagnostics, hasColour(process.stderr)));
}

/** Prints an error that is the user's to mend, and says whether it was one. */
export function printIfExpected(error: unknown): boolean {
  if (error instanceof CompileError) printDiagnostics([error.diagnostic]);
  else if (error instanceof UsageError) printError(`schemec: error: ${error.message}`);
  else return false;
  return true;
}

/** "1 program", "2 programs". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Aligns the first `textColumns` columns to the left, and the others to the right. */
export function formatTable(rows: readonly (readonly string[])[], textColumns = 1): string {
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  }
  const pad = (cell: string, column: number): string =>
    column < textColumns ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return rows.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}

const plainProgressInterval = 30_000;

/** A line that is redrawn on a terminal. A log gets a plain line now and then instead. */
export class Progress {
  private lastLogged = performance.now();

  show(text: string): void {
    const { isTTY, columns } = process.stderr;
    if (isTTY) {
      process.stderr.write(`\r${text.slice(0, (columns || 80) - 1)}\x1b[K`);
    } else if (performance.now() - this.lastLogged > plainProgressInterval) {
      this.lastLogged = performance.now();
      printError(text);
    }
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  }
}
