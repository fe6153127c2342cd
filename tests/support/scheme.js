/** Compiles and runs Scheme inside the test's own process, which is far quicker than the command. */
import { compile } from 'schemec';
import { runInSandbox } from '#tools/execution/sandbox.js';
import { formatDiagnostic } from '#compiler/source/format.js';

/**
 * Gives `{ stdout, stderr, status }`. The options are those of `compile`, with `input` (text or
 * bytes) and `args`. A compile error gives status 1 and the diagnostics; warnings are not shown.
 */
export async function runScheme(source, { input = '', args = [], ...options } = {}) {
  const filename = options.filename ?? 'test.scm';
  const { code, diagnostics } = await compile(source, { verify: true, ...options, filename });
  if (code === undefined) {
    const messages = diagnostics.map((each) => formatDiagnostic(each, { colour: false }));
    return { stdout: '', stderr: messages.join('\n'), status: 1 };
  }
  const { ending, stdout, stderr, status } = runInSandbox(code, {
    commandLine: [filename, ...args],
    input: Buffer.from(input),
    seconds: 120,
  });
  if (ending !== 'exit') throw new Error(`the program's ending was ${ending}: ${stderr}`);
  return { stdout, stderr, status };
}

/** What a program prints. It must end with status 0. */
export async function outputOf(source, options) {
  const { stdout, stderr, status } = await runScheme(source, options);
  if (status !== 0) throw new Error(`status ${status}: ${stderr}`);
  return stdout;
}
