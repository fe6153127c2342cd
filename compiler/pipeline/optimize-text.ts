/** The middle of the compiler alone: from IR text, through passes, to IR text. */
import { parseProgram } from '../ir/parse.js';
import { printProgram } from '../ir/print.js';
import type { Program } from '../ir/program.js';
import type { CompileOptions, CompileResult } from '../options.js';
import { CompileError } from '../source/diagnostic.js';
import type { Compilation } from './compilation.js';
import { PassManager } from './manager.js';

export async function optimizeText(
  compilation: Compilation,
  text: string,
  options: CompileOptions,
): Promise<CompileResult> {
  const { filename, settings, journal } = compilation;
  const passes = await compilation.load(compilation.passes);
  try {
    const parse = (): Program => parseProgram({ path: filename, text });
    const program = journal.time('parse', parse, ({ size }) => size);
    options.observe?.('parse', program);
    const manager = new PassManager(program, settings, options, journal);
    for (const pass of passes) manager.run(pass);
    return { code: printProgram(program), diagnostics: [], ...journal };
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    return { code: undefined, diagnostics: [error.diagnostic], ...journal };
  }
}
