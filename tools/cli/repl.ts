/**
 * `schemec repl`. What is typed goes to `eval` in a small compiled program that stays loaded; this
 * side edits lines and keeps the history.
 */
import { readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { compileFunction, Script } from 'node:vm';
import { spellString } from '../../runtime/text/notation.js';
import type { Prompt } from '../../compiler/eval/prompt.js';
import { FormBuffer } from './form-buffer.js';
import { replProgram } from './repl-program.generated.js';
import { print, printDiagnostics, write } from './terminal.js';

const historySize = 1000;

export function repl(files: readonly string[]): void {
  const prompt = startProgram(replProgram);
  for (const file of files) {
    if (!submit(prompt, `(load ${spellString(file)})`)) return;
  }
  const terminal = process.stdin.isTTY === true && process.stdout.isTTY === true;
  if (terminal) print('Ctrl-D or (exit) leaves. Ctrl-C stops a computation. Tab completes a name.');
  const lines = createInterface({
    input: process.stdin,
    output: terminal ? process.stdout : undefined,
    terminal,
    history: terminal ? readHistory() : [],
    historySize,
    completer: (line: string) => completions(line, prompt.names()),
  });
  lines.on('history', writeHistory);

  const buffer = new FormBuffer();
  let hasExited = false;
  const ask = (): void => {
    lines.setPrompt(buffer.isEmpty ? '> ' : '  ');
    lines.prompt();
  };
  lines.on('line', (line) => {
    if (hasExited) return;
    const entry = buffer.add(line);
    if (entry !== undefined) {
      // In cooked mode the terminal turns Ctrl-C into a signal, and edits what `read` is given.
      if (terminal) process.stdin.setRawMode(false);
      if (entry.errors.length > 0) printDiagnostics(entry.errors);
      else hasExited = !submit(prompt, entry.text);
      if (terminal) reclaimTerminal();
    }
    if (hasExited) lines.close();
    else ask();
  });
  lines.on('SIGINT', () => {
    buffer.take();
    lines.write('', { ctrl: true, name: 'e' });
    lines.write('', { ctrl: true, name: 'u' });
    print('');
    ask();
  });
  lines.on('close', () => {
    if (terminal && !hasExited) print('');
    if (!terminal && !buffer.isEmpty) {
      printDiagnostics(buffer.errorsAtEnd());
      process.exitCode = 1;
    }
    process.stdin.destroy();
  });
  ask();
}

/** A line's worth of spaces wraps only after output that did not end its line, and so saves it. */
function reclaimTerminal(): void {
  write(`${' '.repeat(process.stdout.columns)}\r`);
  process.stdin.setRawMode(true);
}

function startProgram(code: string): Prompt {
  let prompt: Prompt | undefined;
  compileFunction(code, ['acceptPrompt'])((offered: Prompt) => (prompt = offered));
  return prompt!;
}

/** Only a script can be broken by a signal, so the evaluation is called from one. */
const runTask = new Script('task()');

function submit(prompt: Prompt, text: string): boolean {
  for (let task = (): boolean => prompt.submit(text); ; task = prompt.interrupt) {
    try {
      return runTask.runInNewContext({ task }, { breakOnSigint: true }) as boolean;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') throw error;
    }
  }
}

/** The names that continue the last word of a line, and that word. */
export function completions(line: string, names: readonly string[]): [string[], string] {
  const word = line.split(/[\s()[\]'`,";|]/).at(-1)!;
  const matches = word === '' ? [] : names.filter((name) => name.startsWith(word));
  return [[...new Set(matches)].sort(), word];
}

function historyPath(): string {
  return process.env.SCHEMEC_HISTORY ?? join(homedir(), '.schemec_history');
}

/** The latest line comes first. */
function readHistory(): string[] {
  try {
    return readFileSync(historyPath(), 'utf8').split('\n').filter(Boolean).reverse();
  } catch {
    return [];
  }
}

function writeHistory(history: readonly string[]): void {
  try {
    writeFileSync(historyPath(), `${history.toReversed().join('\n')}\n`, { mode: 0o600 });
  } catch {
    // A home folder that cannot be written to is no reason to stop.
  }
}
