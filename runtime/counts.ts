/** The tally that a program built with `--count` keeps, and prints on standard error as it ends. */
import { reportError } from './system.js';

let tally: { tests: number; calls: number; allocations: number } | undefined;

export function addToCounts(tests: number, calls: number, allocations: number): void {
  tally ??= { tests: 0, calls: 0, allocations: 0 };
  tally.tests += tests;
  tally.calls += calls;
  tally.allocations += allocations;
}

export function reportCounts(): void {
  if (tally !== undefined) reportError(`counts: ${JSON.stringify(tally)}\n`);
}
