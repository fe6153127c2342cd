/** `--print-changed`: a diff of the IR for each pass that changes it, on standard error. */
import type { CompileOptions } from '../../compiler/options.js';
import { ChangeTracker } from '../report/changes.js';
import type { DiffLine } from '../report/diff-lines.js';
import { applyEdits, foldUnchanged } from '../report/page/diffs.js';
import { hasColour, printError } from './terminal.js';

const contextLines = 2;

export function changePrinter(): CompileOptions['observe'] {
  const tracker = new ChangeTracker();
  let isFirst = true;
  return (stage, program) => {
    const changes = tracker.advance(program);
    if (!isFirst && changes.length > 0) {
      const lines = changes.flatMap(({ before, edits }) =>
        foldUnchanged(applyEdits(before, edits), contextLines, '   ...'),
      );
      const shown = hasColour(process.stderr) ? lines.map(colour) : lines;
      printError(`;; changed by ${stage}\n${shown.join('\n')}\n`);
    }
    isFirst = false;
  };
}

function colour(line: DiffLine): string {
  return line[0] === ' ' ? line : `\x1b[${line[0] === '+' ? 32 : 31}m${line}\x1b[0m`;
}
