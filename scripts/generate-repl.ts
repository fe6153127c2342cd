/** Compiles the program behind `schemec repl` ahead of time, so that the prompt comes at once. */
import { readFileSync, writeFileSync } from 'node:fs';
import { compile } from '../index.js';
import { formatDiagnostic } from '../compiler/source/format.js';

export async function generateRepl(): Promise<void> {
  const source = readFileSync(new URL('../../tools/cli/repl-program.scm', import.meta.url), 'utf8');
  // Under `eval` every value escapes, which leaves the higher levels little to find.
  const { code, diagnostics } = await compile(source, { filename: 'repl-program.scm', level: 1 });
  if (code === undefined)
    throw new Error(diagnostics.map((each) => formatDiagnostic(each)).join('\n'));
  writeFileSync(
    new URL('../tools/cli/repl-program.generated.js', import.meta.url),
    `export const replProgram = ${JSON.stringify(code)};\n`,
  );
}
