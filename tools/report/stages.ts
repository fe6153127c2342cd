/** Stops the compiler at one of the stages that pictures show, and hands over what it then knows. */
import { analyze } from '../../index.js';
import type { Program } from '../../compiler/ir/program.js';
import type { CompileOptions } from '../../compiler/options.js';
import type { Report, ReportContext } from '../../compiler/pipeline/report.js';
import type { Diagnostic } from '../../compiler/source/diagnostic.js';
import { edgesReport } from '../../passes/reports/edges.js';
import type { EdgeMarks } from './flow-drawing.js';

/** As written; as `edge-strings` sees it; after all passes. */
export type GraphStage = 'cps' | 'edges' | 'ssa';

export interface Snapshot {
  readonly program: Program;
  readonly context: ReportContext;
  /** By the ids of lambdas. Empty except at the stage `edges`. */
  readonly marks: ReadonlyMap<number, EdgeMarks>;
}

export function withEdgeMarks(program: Program, context: ReportContext): Snapshot {
  const { functions } = edgesReport.compute(program, context);
  return { program, context, marks: new Map(functions.map((marks) => [marks.id, marks])) };
}

/** `snapshot` is missing after an error. */
export async function stopAt(
  stage: GraphStage,
  source: string,
  options: CompileOptions,
): Promise<{ snapshot?: Snapshot; diagnostics: readonly Diagnostic[] }> {
  const report: Report<Snapshot> = {
    name: 'graph',
    prepare: (scheduled) => (stage === 'edges' ? edgesReport.prepare(scheduled) : scheduled),
    compute: (program, context) =>
      stage === 'edges' ? withEdgeMarks(program, context) : { program, context, marks: new Map() },
    format: () => '',
  };
  const onlyCfa = { passes: ['cfa'], disable: [], bisectLimit: undefined };
  const { answer, diagnostics } = await analyze(report, source, {
    ...options,
    ...(stage === 'cps' && onlyCfa),
  });
  return { snapshot: answer?.data as Snapshot | undefined, diagnostics };
}
