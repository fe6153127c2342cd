import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';

const pathOf = (relative) => fileURLToPath(new URL(`../../../${relative}`, import.meta.url));
/** Large enough for the engine to be tuned. */
const program = pathOf('samples/benchmarks/closure-compiler.scm');

function build(entry, ...flags) {
  const words = [...flags, pathOf(`dist/tools/cli/${entry}.js`), 'build', program, '-o', '-'];
  const { status, stdout, stderr } = spawnSync(process.execPath, words, { encoding: 'utf8' });
  assert.equal([status, stderr], [0, '']);
  return stdout;
}

test('the bundle builds what the modules do, even if V8 refuses its bytecode', () => {
  const expected = build('main');
  assert.is(build('launch'), expected);
  // Bytecode is good only under the flags that it was made with.
  assert.is(build('launch', '--no-lazy'), expected);
});

test.run();
