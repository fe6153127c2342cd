/** Collects the errors and warnings of an expansion, so that one run reports many. */
import { CompileError, type Diagnostic } from '../source/diagnostic.js';
import type { MacroOrigin, Position } from '../source/position.js';
import { FatalError } from './budget.js';

const mostErrors = 50;

export class Reporter {
  private readonly collected: Diagnostic[] = [];
  private readonly seen = new Set<string>();
  private errorCount = 0;
  /** The last that was recovered from. */
  private latestError: CompileError | undefined;

  get failed(): boolean {
    return this.errorCount > 0;
  }

  /** `within` is the place of the form at fault, which a macro may have made of the user's parts. */
  add(diagnostic: Diagnostic, within?: Position): void {
    const { message, at } = diagnostic;
    // A macro may copy one faulty form many times.
    const key = `${at?.file.path}:${at?.start}:${message}`;
    if (this.seen.has(key)) return;
    this.seen.add(key);
    this.collected.push(withMacroNote(diagnostic, at?.macro ?? within?.macro));
    if (diagnostic.severity === 'error') this.errorCount++;
  }

  /** Takes what a `catch` caught, and throws on whatever expansion cannot go on from. */
  recover(error: unknown, within?: Position): void {
    if (!(error instanceof CompileError) || error instanceof FatalError) throw error;
    if (this.errorCount >= mostErrors) {
      throw new FatalError('too many errors: expansion stops here', error.diagnostic.at);
    }
    this.latestError = error;
    this.add(error.diagnostic, within);
  }

  /** Runs a step whose result is of no use if it had an error. That is thrown again, but reported once. */
  requireSuccess<T>(step: () => T): T {
    const earlier = this.latestError;
    const result = step();
    if (this.latestError !== earlier) throw this.latestError;
    return result;
  }

  attempt(step: () => void): void {
    try {
      step();
    } catch (error) {
      this.recover(error);
    }
  }

  /** Hands over the diagnostics, those of each file in the order of its text, and starts afresh. */
  take(): Diagnostic[] {
    const diagnostics = this.collected.splice(0);
    this.seen.clear();
    this.errorCount = 0;
    const paths = [...new Set(diagnostics.map(({ at }) => at?.file.path))];
    const rank = ({ at }: Diagnostic): number => paths.indexOf(at?.file.path);
    return diagnostics.sort((a, b) => rank(a) - rank(b) || (a.at?.start ?? 0) - (b.at?.start ?? 0));
  }
}

function withMacroNote(diagnostic: Diagnostic, origin: MacroOrigin | undefined): Diagnostic {
  if (origin === undefined) return diagnostic;
  const note = { message: `in the expansion of the macro ${origin.name}`, at: origin.at };
  return { ...diagnostic, notes: [...(diagnostic.notes ?? []), note] };
}
