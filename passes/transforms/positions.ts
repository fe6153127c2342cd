/**
 * The standard libraries' terms have no position: their faults are reported at the call that entered
 * them. Once such terms are moved into the caller, they take that call's position for good.
 */
import {
  remember,
  type Block,
  type Lambda,
  type Located,
  type Position,
} from '../../compiler/pass-api.js';

export function adoptPositions(blocks: Iterable<Block>, at: Position | undefined): void {
  for (const { statements, exit } of blocks) {
    for (const statement of statements) statement.at ??= at;
    exit.at ??= at;
  }
}

export function isFromLibrary(lambda: Lambda): boolean {
  return lambda.at === undefined;
}

/** For sorting. What has no position comes last. */
export function bySourceOrder({ at: a }: Located, { at: b }: Located): number {
  if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
  return a.file === b.file
    ? a.line - b.line || a.column - b.column
    : a.file.path < b.file.path
      ? -1
      : 1;
}

/** Notes on inlined terms the call that they stand for, so that a backtrace can still show it. */
export function noteInlinedCall(blocks: Iterable<Block>, call: Position): void {
  const noted = new Map<Position, Position>();
  for (const { statements, exit } of blocks) {
    for (const term of [...statements, exit]) {
      const { at } = term;
      if (at === undefined) continue;
      const callers = [...(at.callers ?? []), call, ...(call.callers ?? [])];
      term.at = remember(noted, at, () => ({ ...at, callers }));
    }
  }
}
