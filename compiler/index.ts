/** The package's entry point, and the only part of the compiler that knows the built-in passes. */
import { builtInPipeline } from '../passes/pipeline.js';
import type { CompileOptions, CompileResult, PassDescription } from './options.js';
import { Compilation } from './pipeline/compilation.js';
import type { Pass } from './pipeline/pass.js';
import { describe } from './pipeline/schedule.js';

export * from './pass-api.js';
export type * from './options.js';
export { UsageError, type Diagnostic } from './source/diagnostic.js';
export type { Host } from './source/host.js';

/** Faults in the program come back as diagnostics; faults in the options reject with `UsageError`. */
export async function compile(
  source: string,
  options: CompileOptions = {},
): Promise<CompileResult> {
  return new Compilation(source, options, builtInPipeline).compile();
}

export function describePasses(plugins: readonly Pass[] = []): PassDescription[] {
  return describe(builtInPipeline, plugins);
}
