/** The package's entry point, which joins the compiler to the built-in passes. */
import { builtInPipeline } from './passes/pipeline.js';
import type { FlowQuestions, FlowReport } from './passes/reports/cfa.js';
import type {
  AnalysisResult,
  CompileOptions,
  CompileResult,
  PassDescription,
} from './compiler/options.js';
import { preparedUnits } from './compiler/link/prepared/units.generated.js';
import { Compilation } from './compiler/pipeline/compilation.js';
import type { Pass } from './compiler/pipeline/pass.js';
import { withReportsOf } from './compiler/pipeline/plugin-faults.js';
import type { Report } from './compiler/pipeline/report.js';
import { describe } from './compiler/pipeline/schedule.js';
import { UsageError } from './compiler/source/diagnostic.js';

// These two are themselves lists, in which each name was chosen.
export * from './compiler/pass-api.js';
export * from './passes/analyses/cfa/api.js';
export type { FlowQuestions, FlowReport, FlowStatistics } from './passes/reports/cfa.js';
export { effects, type Effects, type Locations } from './passes/analyses/effects.js';
export type {
  AnalysisResult,
  CompileOptions,
  CompileResult,
  Dump,
  Format,
  Level,
  PassDescription,
  Remark,
  SourceMap,
  Stage,
  StageStats,
} from './compiler/options.js';

export type { EdgeStudy, LengthStudy } from './passes/reports/edge-study.js';
export type { Host } from './compiler/source/host.js';

/** Faults in the program come back as diagnostics; faults in the options reject with `UsageError`. */
export async function compile(
  source: string,
  options: CompileOptions = {},
): Promise<CompileResult> {
  const inspections = options.inspect
    ? (await import('./passes/reports/warnings/index.js')).inspections
    : [];
  return new Compilation(source, options, builtInPipeline, preparedUnits).compile(inspections);
}

/** Runs passes over IR text, and gives IR text as `code`. */
export async function optimize(text: string, options: CompileOptions = {}): Promise<CompileResult> {
  const { optimizeText } = await import('./compiler/pipeline/optimize-text.js');
  return optimizeText(new Compilation(text, options, builtInPipeline), text, options);
}

/** The answer of an analysis in source terms, given its report or the name of that. */
export async function analyze(
  report: string | Report,
  source: string,
  options: CompileOptions = {},
): Promise<AnalysisResult> {
  const compilation = new Compilation(source, options, builtInPipeline, preparedUnits);
  return compilation.analyze(
    typeof report === 'string' ? await findReport(report, options.plugins) : report,
  );
}

/** The report of `analyze cfa`, with further questions. */
export async function flowReport(questions: FlowQuestions): Promise<Report<FlowReport>> {
  return (await import('./passes/reports/cfa.js')).flowReport(questions);
}

export async function findReport(name: string, plugins: readonly Pass[] = []): Promise<Report> {
  const { reports } = await import('./passes/reports/index.js');
  const all = withReportsOf(plugins, reports);
  const report = all.find((candidate) => candidate.name === name);
  if (report !== undefined) return report;
  const names = all.map((candidate) => candidate.name).join(', ');
  throw new UsageError(`there is no analysis named "${name}"; the analyses are ${names}`);
}

export function describePasses(plugins: readonly Pass[] = []): PassDescription[] {
  return describe(builtInPipeline, plugins);
}
