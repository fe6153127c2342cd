/**
 * The standard libraries' terms have no position: their faults are reported at the call that entered
 * them. Once such terms are moved into the caller, they take that call's position for good.
 */
import type { Block, Lambda, Position } from '../compiler/pass-api.js';

export function adoptPositions(blocks: Iterable<Block>, at: Position | undefined): void {
  for (const { statements, exit } of blocks) {
    for (const statement of statements) statement.at ??= at;
    exit.at ??= at;
  }
}

export function isFromLibrary(lambda: Lambda): boolean {
  return lambda.at === undefined;
}
