/**
 * Runs passes. Timing, remarks, dumps, verification, bisection and the cache of analyses all live
 * here, so that a pass knows nothing of them.
 */
import { printProgram } from '../ir/print.js';
import type { Program } from '../ir/program.js';
import { verify } from '../ir/verify.js';
import type { CompileOptions, Dump, Remark, Settings, StageStats } from '../options.js';
import { remember } from '../remember.js';
import { CompileError, UsageError } from '../source/diagnostic.js';
import type { Analysis, Located, Pass, PassContext } from './pass.js';

/** What a compilation has to tell, apart from its code and its diagnostics. */
export class Journal {
  readonly remarks: Remark[] = [];
  readonly stats: StageStats[] = [];
  readonly dumps: Dump[] = [];

  /** Runs a stage, and records its time and the remarks that it made. */
  time<Result>(name: string, run: () => Result, size?: (result: Result) => number): Result {
    const first = this.remarks.length;
    const start = performance.now();
    const result = run();
    const milliseconds = performance.now() - start;
    const made = this.remarks.slice(first);
    const count = (kind: Remark['kind']): number =>
      made.filter((remark) => remark.kind === kind).length;
    this.stats.push({
      name,
      milliseconds,
      applied: count('applied'),
      missed: count('missed'),
      size: size?.(result),
    });
    return result;
  }
}

export class PassManager {
  private readonly answers = new Map<Analysis<unknown>, unknown>();
  private readonly providers = new Map<Analysis<unknown>, Analysis<unknown>['compute']>();
  private applied = 0;

  constructor(
    private readonly program: Program,
    private readonly settings: Settings,
    private readonly options: CompileOptions,
    private readonly journal: Journal,
  ) {}

  run(pass: Pass): void {
    const { program, options, journal } = this;
    const isPlugin = options.plugins?.includes(pass) ?? false;
    const before = this.applied;
    const runAndSweep = (): void => {
      pass.run(program, this.context(pass.name));
      // An outside pass is not trusted to have announced every change.
      if (this.applied === before && !isPlugin) return;
      program.sweep();
      for (const analysis of this.answers.keys()) {
        if (!pass.preserves?.includes(analysis)) this.answers.delete(analysis);
      }
    };
    try {
      journal.time(pass.name, runAndSweep, () => program.size);
    } catch (error) {
      if (!isPlugin || error instanceof UsageError) throw error;
      const reason = error instanceof Error ? error.message : String(error);
      throw new CompileError(`the plug-in pass "${pass.name}" failed: ${reason}`);
    }
    if (options.printAfter?.includes(pass.name)) {
      journal.dumps.push({ pass: pass.name, text: printProgram(program) });
    }
    if (options.verify || isPlugin) this.verifyAfter(`the pass "${pass.name}"`);
  }

  verifyAfter(culprit: string): void {
    const fault = verify(this.program);
    if (fault !== undefined) {
      throw new CompileError(`${culprit} left the IR invalid: ${fault.message}`, fault.at);
    }
  }

  context(pass: string): PassContext {
    const remark =
      (kind: Remark['kind']) =>
      ({ at }: Located, message: string): void =>
        void this.journal.remarks.push({ pass, kind, message, at });
    const context: PassContext = {
      settings: this.settings,
      note: remark('note'),
      missed: remark('missed'),
      apply: (subject, message) => {
        if (this.applied >= (this.options.bisectLimit ?? Infinity)) return false;
        this.applied++;
        remark('applied')(subject, message);
        return true;
      },
      analysis: <Result>(analysis: Analysis<Result>) => {
        const compute = this.providers.get(analysis) ?? analysis.compute;
        return remember(this.answers, analysis, () => compute(this.program, context)) as Result;
      },
      provide: (analysis, compute) => {
        this.providers.set(analysis, compute);
        this.answers.delete(analysis);
      },
    };
    return context;
  }
}
