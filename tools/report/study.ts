/**
 * Compiles a program once, and gathers on the way all that the report and the playground show of it.
 * It needs nothing of Node.
 */
import type { CoreProgram } from '../../compiler/expander/core.js';
import type { Program } from '../../compiler/ir/program.js';
import { preparedUnits } from '../../compiler/link/prepared/units.generated.js';
import type { CompileOptions } from '../../compiler/options.js';
import { Compilation, type Lowered } from '../../compiler/pipeline/compilation.js';
import type { PassManager } from '../../compiler/pipeline/manager.js';
import type { Analysis } from '../../compiler/pipeline/pass.js';
import type { ReportContext } from '../../compiler/pipeline/report.js';
import type { Diagnostic } from '../../compiler/source/diagnostic.js';
import { formatPosition } from '../../compiler/source/position.js';
import type { ControlFlow } from '../../index.js';
import { analyserFor, methodsOf } from '../../passes/analyses/cfa/kinds.js';
import type { Analyser } from '../../passes/analyses/cfa/method.js';
import { builtInPipeline } from '../../passes/pipeline.js';
import { edgesReport } from '../../passes/reports/edges.js';
import { inspections } from '../../passes/reports/warnings/index.js';
import { findArmsNeverTaken, findDeadCode } from './dead-code.js';
import { History } from './history.js';
import type { DeadCode, Link, PageData } from './page/data.js';
import { ProcedureDrawings } from './procedure-drawings.js';
import { Sites } from './sites.js';
import { withEdgeMarks } from './stages.js';

/** The program before any pass, which is so only until the listener returns. */
export interface AsWritten {
  readonly core: CoreProgram;
  readonly program: Program;
  readonly flow: ControlFlow;
}

type Listener = (written: AsWritten) => void;

/** `data` is missing after an error. */
export function study(
  source: string,
  options: CompileOptions,
  onWritten?: Listener,
): Promise<{ data?: PageData; diagnostics: readonly Diagnostic[] }> {
  const compilation: WatchedCompilation = new WatchedCompilation(
    source,
    { ...options, sourceMap: true, observe: (stage) => compilation.watch?.after(stage) },
    builtInPipeline,
    preparedUnits,
  );
  return compilation.study(source, options.inspect ?? false, onWritten);
}

/** The line, from 0, where the runtime ends. */
export function programLineOf(code: string): number {
  return Math.max(code.split('\n').indexOf('// The program'), 0);
}

class WatchedCompilation extends Compilation {
  watch: Watch | undefined;
  private startWatch: ((core: CoreProgram, lowered: Lowered) => Watch) | undefined;

  async study(source: string, inspect: boolean, onWritten?: Listener): ReturnType<typeof study> {
    const analyser = await analyserFor(await methodsOf(this.settings), this.settings, 'question');
    this.startWatch = (core, lowered) => {
      const watch = new Watch(this, source, lowered, analyser);
      onWritten?.({ core, program: lowered.program, flow: watch.writtenFlow });
      watch.after('lower');
      return watch;
    };
    const { code, diagnostics } = await this.compile(inspect ? inspections : []);
    const { watch, output, filename } = this;
    if (code === undefined || watch === undefined || output === undefined) return { diagnostics };
    const links = output.mappings.flatMap(({ line, column, at }): Link[] =>
      at?.file.path === filename ? [[line - 1, at.start, column]] : [],
    );
    const programLine = programLineOf(code);
    return { data: { source, code, programLine, links, ...watch.findings() }, diagnostics };
  }

  override lower(core: CoreProgram): Lowered {
    this.watch = undefined;
    const lowered = super.lower(core);
    this.watch = this.startWatch?.(core, lowered);
    return lowered;
  }
}

/** Looks at the IR between passes: as written, as `edge-strings` first sees it, and at the end. */
class Watch {
  readonly writtenFlow: ControlFlow;
  private readonly program: Program;
  private readonly manager: PassManager;
  private readonly history = new History();
  private readonly sites: Sites;
  private readonly drawings: ProcedureDrawings;
  private readonly passesBeforeEdges: number;
  private passesRun = 0;
  private deadCode: DeadCode[];
  /** The time of the analyses that `edge-strings` found ready, and the place of its figures. */
  private loan = { milliseconds: 0, stage: -1 };

  constructor(
    private readonly compilation: Compilation,
    private readonly source: string,
    { program, manager }: Lowered,
    analyser: Analyser,
  ) {
    const { filename, passes } = compilation;
    this.program = program;
    this.manager = manager;
    this.passesBeforeEdges = edgesReport.prepare(passes).length;
    this.writtenFlow = analyser.answer(program, this.context()).flow;
    this.sites = new Sites(program, this.writtenFlow, filename);
    this.deadCode = findArmsNeverTaken(program, this.writtenFlow, filename);
    this.drawings = new ProcedureDrawings(program, filename);
    this.drawings.addStage(program);
  }

  after(stage: string): void {
    const { program, passesRun } = this;
    this.history.record(stage, program);
    if (passesRun === this.passesBeforeEdges) this.followEdges();
    if (passesRun === this.compilation.passes.length) this.drawings.addStage(program);
    this.passesRun++;
  }

  findings(): Omit<PageData, 'source' | 'code' | 'programLine' | 'links'> {
    const { remarks, stats } = this.compilation.journal;
    const { loan } = this;
    const fairStats = stats.map((each, i) =>
      i === loan.stage ? { ...each, milliseconds: each.milliseconds + loan.milliseconds } : each,
    );
    return {
      sites: this.sites.withRemarks(remarks),
      deadCode: this.deadCode,
      procedures: this.drawings.list(),
      ...this.history.summary(fairStats),
    };
  }

  private followEdges(): void {
    const { journal, passes } = this.compilation;
    const snapshot = withEdgeMarks(this.program, this.context());
    if (this.passesRun < passes.length) this.loan.stage = journal.stats.length;
    this.deadCode = findDeadCode(snapshot, this.source, journal.remarks, this.deadCode);
    this.drawings.addStage(this.program, snapshot.marks);
  }

  /** It shares the passes' analyses, and adds no remark of its own. */
  private context(): ReportContext {
    const { filename, settings } = this.compilation;
    const shared = this.manager.context('edge-strings');
    const analysis = <Result>(wanted: Analysis<Result>): Result => {
      const start = performance.now();
      const answer = shared.analysis(wanted);
      this.loan.milliseconds += performance.now() - start;
      return answer;
    };
    const place: ReportContext['place'] = (at) => formatPosition(at, filename);
    return { settings, filename, analysis, place, note: () => {} };
  }
}
