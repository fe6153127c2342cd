/**
 * Runs passes. Timing, remarks, dumps, verification, bisection and the cache of analyses all live
 * here, so that a pass knows nothing of them.
 */
import { printProgram } from '../ir/print.js';
import type { Program } from '../ir/program.js';
import { verify } from '../ir/verify.js';
import type { CompileOptions, Dump, Remark, Settings, StageStats } from '../options.js';
import { remember } from '../remember.js';
import { CompileError } from '../source/diagnostic.js';
import { optionsFor } from './pass-options.js';
import type { Analysis, Located, Pass, PassContext } from './pass.js';
import { blaming, inspecting, unguarded, type Guard } from './plugin-faults.js';

/** What a compilation has to tell, apart from its code and its diagnostics. */
export class Journal {
  readonly remarks: Remark[] = [];
  readonly stats: StageStats[] = [];
  readonly dumps: Dump[] = [];

  /** Hidden, since a result takes all of a journal's properties. */
  readonly #onStage: CompileOptions['onStage'];

  constructor(onStage?: CompileOptions['onStage']) {
    this.#onStage = onStage;
  }

  /** Runs a stage, and records its time and the remarks that it made. */
  time<Result>(name: string, run: () => Result, size?: (result: Result) => number): Result {
    this.#onStage?.(name);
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
  private size: number | undefined;

  constructor(
    private readonly program: Program,
    private readonly settings: Settings,
    private readonly options: CompileOptions,
    private readonly journal: Journal,
  ) {}

  run(pass: Pass): void {
    const { program, options, journal } = this;
    const isPlugin = options.plugins?.some(({ name }) => name === pass.name) ?? false;
    const guard = isPlugin ? blaming(`the plug-in pass "${pass.name}"`) : unguarded;
    const context = this.context(pass.name, guard);
    const before = this.applied;
    const runAndSweep = (): void => {
      guard(() => pass.run(program, context, optionsFor(pass, options.passOptions)));
      // An outside pass is not trusted to have announced every change.
      if (this.applied === before && !isPlugin) return;
      if (isPlugin) inspecting(pass, () => program.sweep());
      else program.sweep();
      this.size = program.sizeAtSweep;
      for (const analysis of this.answers.keys()) {
        if (!pass.preserves?.includes(analysis)) this.answers.delete(analysis);
      }
    };
    journal.time(pass.name, runAndSweep, () => (this.size ??= program.size));
    if (isPlugin) inspecting(pass, () => this.verifyAfter(`the pass "${pass.name}"`));
    if (options.printAfter?.includes(pass.name)) {
      journal.dumps.push({ pass: pass.name, text: printProgram(program) });
    }
    options.observe?.(pass.name, program);
    if (options.verify && !isPlugin) this.verifyAfter(`the pass "${pass.name}"`);
  }

  verifyAfter(culprit: string): void {
    const fault = verify(this.program);
    if (fault !== undefined) {
      throw new CompileError(`${culprit} left the IR invalid: ${fault.message}`, fault.at);
    }
  }

  /** What the pass provides runs under `guard` too, whoever asks for it. */
  context(pass: string, guard: Guard = unguarded): PassContext {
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
        this.providers.set(analysis, (...args) => guard(() => compute(...args)));
        this.answers.delete(analysis);
      },
    };
    return context;
  }
}
