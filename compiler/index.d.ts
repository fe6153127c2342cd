/** The entry point's signatures, which the command line is built against. */
import type { CompileOptions, CompileResult, PassDescription } from './options.js';
import type { Pass } from './pipeline/pass.js';

export function compile(source: string, options: CompileOptions): Promise<CompileResult>;
export function describePasses(plugins?: readonly Pass[]): PassDescription[];
