/** Takes one program through the stages, with a given pipeline of passes. */
import { generate, type Output } from '../codegen/generate.js';
import type { CoreProgram } from '../expander/core.js';
import { expandProgram } from '../expander/index.js';
import { printCore } from '../expander/print.js';
import { printProgram } from '../ir/print.js';
import type { Program } from '../ir/program.js';
import { carryPrepared } from '../link/prepared/carrying.js';
import type { PreparedUnit } from '../link/prepared/unit.js';
import { lower } from '../lower/lower.js';
import { operators } from '../lower/operators.js';
import type { AnalysisResult, CompileOptions, CompileResult, Settings } from '../options.js';
import { CompileError, UsageError, type Diagnostic } from '../source/diagnostic.js';
import type { Host } from '../source/host.js';
import { formatPosition, type Position } from '../source/position.js';
import { addCounters } from './counting.js';
import type { Inspection, Warning } from './inspection.js';
import { Journal, PassManager } from './manager.js';
import type { Pass } from './pass.js';
import { loading } from './plugin-faults.js';
import type { Report } from './report.js';
import { schedule, type Pipeline } from './schedule.js';
import { addWarningTraps } from './warning-traps.js';
import { confirmWarnings } from './witnesses.js';

function settingsOf(options: CompileOptions): Settings {
  const { level = 2, edgeK = 2, edgeMode = 'last', edgeRelevance = 'mte' } = options;
  if (![0, 1, 2, 3].includes(level)) throw new UsageError('the level must be 0, 1, 2 or 3');
  if (!Number.isInteger(edgeK) || edgeK < 0) {
    throw new UsageError('the length of edge strings must be a whole number');
  }
  if (![undefined, 'script', 'esm'].includes(options.format)) {
    throw new UsageError('the format must be script or esm');
  }
  const { cfa = '0cfa', checkFacts = false, backtrace = false } = options;
  const { cfaPure = false, satSolver, satTimeout = 60, satEncoding = 'auto' } = options;
  const { satWithout = [], verify = false } = options;
  const ofCfa = { cfa, cfaPure, satSolver, satTimeout, satEncoding, satWithout };
  return { level, verify, ...ofCfa, edgeK, edgeMode, edgeRelevance, checkFacts, backtrace };
}

/** The file system under Node, and no files at all elsewhere. */
const defaultHost: Host = {
  readFile(path) {
    const files = globalThis.process?.getBuiltinModule?.('fs');
    if (!files?.existsSync(path)) return undefined;
    // A device or a pipe may never end.
    const stats = files.statSync(path);
    if (!stats.isFile()) return undefined;
    // What claims to be empty is taken to be, so that /proc cannot hand a macro the environment.
    return stats.size === 0 ? new Uint8Array() : files.readFileSync(path);
  },
};

export interface Lowered {
  readonly program: Program;
  readonly manager: PassManager;
}

export class Compilation {
  readonly settings: Settings;
  readonly passes: readonly Pass[];
  readonly filename: string;
  readonly journal: Journal;
  diagnostics: Diagnostic[] = [];
  protected output: Output | undefined;

  constructor(
    private readonly source: string,
    private readonly options: CompileOptions,
    pipeline: Pipeline,
    private readonly prepared: readonly PreparedUnit[] = [],
  ) {
    this.settings = settingsOf(options);
    this.journal = new Journal(options.onStage);
    this.passes = schedule(pipeline, this.settings.level, options);
    this.filename = options.filename ?? 'input.scm';
  }

  async compile(inspections: readonly Inspection[] = []): Promise<CompileResult> {
    const passes = await this.load(this.passes);
    const code = this.attempt((core) => {
      const found = inspections.flatMap((inspection) => this.inspect(core, inspection));
      const warnings = confirmWarnings(found, () => lower(core));
      const shown = warnings.map(({ severity, message, at, notes }) => ({
        severity,
        message,
        at,
        notes,
      }));
      return this.record(shown) ? this.emit(core, passes, warnings) : undefined;
    });
    const { output, diagnostics } = this;
    const map =
      output && this.options.sourceMap
        ? (await import('../codegen/source-map.js')).sourceMapOf(output.mappings)
        : undefined;
    return { code, map, types: output?.types, diagnostics, ...this.journal };
  }

  /** The same passes, ready to run with these settings. */
  async load(passes: readonly Pass[]): Promise<Pass[]> {
    const loaded = new Map<Pass, Pass>();
    for (const pass of new Set(passes)) {
      const load = pass.load?.bind(pass, this.settings);
      if (load !== undefined) loaded.set(pass, { ...pass, run: await loading(pass.name, load) });
    }
    return passes.map((pass) => loaded.get(pass) ?? pass);
  }

  async analyze(report: Report): Promise<AnalysisResult> {
    const passes = await this.load(report.prepare(this.passes));
    const compute = (await report.load?.(this.settings)) ?? report.compute.bind(report);
    const answer = this.attempt((core) => {
      const { program, manager } = this.lower(core);
      for (const pass of passes) manager.run(pass);
      const { filename } = this;
      const place = (at: Position): string => formatPosition(at, filename);
      const data = compute(program, { ...manager.context(report.name), filename, place });
      return { data, text: report.format(data) };
    });
    return { answer, diagnostics: this.diagnostics };
  }

  /** Expands the program and hands it to `rest`. Gives `undefined` after an error. */
  attempt<Result>(rest: (core: CoreProgram) => Result): Result | undefined {
    try {
      const core = this.expand();
      return core && rest(core);
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      this.diagnostics.push(error.diagnostic);
      return undefined;
    }
  }

  lower(core: CoreProgram): Lowered {
    const program = this.journal.time(
      'lower',
      () => lower(core),
      ({ size }) => size,
    );
    const manager = new PassManager(program, this.settings, this.options, this.journal);
    this.options.observe?.('lower', program);
    if (this.options.verify) manager.verifyAfter('lowering');
    return { program, manager };
  }

  private expand(): CoreProgram | undefined {
    const { host = defaultHost, libraryPaths = [], foldCase = false, preferFiles } = this.options;
    const file = { path: this.filename, text: this.source };
    const primitiveNames = operators.keys();
    const { program, diagnostics } = this.journal.time('expand', () =>
      expandProgram(file, { host, libraryPaths, foldCase, preferFiles, primitiveNames }),
    );
    return this.record(diagnostics) ? program && carryPrepared(program, this.prepared) : undefined;
  }

  /** Returns whether there is still no error. */
  private record(diagnostics: readonly Diagnostic[]): boolean {
    for (const found of diagnostics)
      this.diagnostics.push(this.options.strict ? { ...found, severity: 'error' } : found);
    return this.diagnostics.every(({ severity }) => severity !== 'error');
  }

  /** What its passes do is no part of the build, so they have a journal of their own. */
  private inspect(core: CoreProgram, { name, prepare, find }: Inspection): Warning[] {
    return this.journal.time(name, () => {
      const program = lower(core);
      const settings = { ...this.settings, checkFacts: false };
      const manager = new PassManager(program, settings, {}, new Journal());
      for (const pass of prepare) manager.run(pass);
      return find(program, manager.context(name));
    });
  }

  private emit(core: CoreProgram, passes: readonly Pass[], warnings: readonly Warning[]): string {
    const { emit } = this.options;
    if (emit === 'ast') return printCore(core);
    const { program, manager } = this.lower(core);
    if (this.settings.checkFacts && warnings.length > 0) addWarningTraps(program, warnings);
    if (emit === 'cps') return printProgram(program);
    for (const pass of passes) manager.run(pass);
    if (this.options.count) addCounters(program);
    if (emit === 'ssa') return printProgram(program);
    this.output = this.journal.time('generate', () => generate(program, core, this.options));
    return this.output.code;
  }
}
