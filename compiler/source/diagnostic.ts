/** Errors and warnings, as data. */
import type { Position } from './position.js';

export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly at: Position | undefined;
  readonly notes?: readonly Note[];
}

export interface Note {
  readonly message: string;
  readonly at?: Position;
}

/** Abandons the form or stage at hand. `compile` returns it among the diagnostics. */
export class CompileError extends Error {
  readonly diagnostic: Diagnostic;

  constructor(message: string, at?: Position, notes?: readonly Note[]) {
    super(message);
    this.diagnostic = { severity: 'error', message, at, notes };
  }
}

/** An option that makes no sense, such as an unknown pass. `compile` rejects with it. */
export class UsageError extends Error {}
