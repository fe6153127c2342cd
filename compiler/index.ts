/** The package's entry point, and the only part of the compiler that knows the built-in passes. */
import { builtInPipeline } from '../passes/pipeline.js';
import type { AnalysisResult, CompileOptions, CompileResult, PassDescription } from './options.js';
import { Compilation } from './pipeline/compilation.js';
import type { Pass } from './pipeline/pass.js';
import { describe } from './pipeline/schedule.js';
import { UsageError } from './source/diagnostic.js';

export * from './pass-api.js';
export type * from './options.js';

export type { Host } from './source/host.js';

/** Faults in the program come back as diagnostics; faults in the options reject with `UsageError`. */
export async function compile(
  source: string,
  options: CompileOptions = {},
): Promise<CompileResult> {
  const inspections = options.inspect
    ? (await import('../passes/inspections/index.js')).inspections
    : [];
  return new Compilation(source, options, builtInPipeline).compile(inspections);
}

/** The answer of the analysis with this name, in source terms. */
export async function analyze(
  name: string,
  source: string,
  options: CompileOptions = {},
): Promise<AnalysisResult> {
  const { reports } = await import('../passes/reports/index.js');
  const report = reports.find((candidate) => candidate.name === name);
  if (report === undefined) {
    const names = reports.map((candidate) => candidate.name).join(', ');
    throw new UsageError(`there is no analysis named "${name}"; the analyses are ${names}`);
  }
  return new Compilation(source, options, builtInPipeline).analyze(report);
}

export function describePasses(plugins: readonly Pass[] = []): PassDescription[] {
  return describe(builtInPipeline, plugins);
}
