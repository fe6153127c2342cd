import { spawnSync } from 'node:child_process';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { cliPath, folderWith, runCli } from '../../support/cli.js';
import { needing } from '../../support/skip.js';

const cwd = folderWith({
  'main.scm': '(display "done")',
  'slow.mjs': `export default { name: 'dawdle',
    run() { Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 3000); } };`,
});
const slowRun = ['run', '--plugin', './slow.mjs', 'main.scm'];

needing(test, 'python3')('a slow build shows its stage on a terminal, and then erases it', () => {
  const driver = 'import pty, sys; pty.spawn(sys.argv[1:])';
  const { stdout } = spawnSync('python3', ['-c', driver, process.execPath, cliPath, ...slowRun], {
    cwd,
    env: { ...process.env, TERM: 'xterm' },
    encoding: 'utf8',
  });
  assert.match(stdout, /\rschemec: dawdle \(\d+ s\) main.scm/);
  assert.not.match(stdout, /\([01] s\)/);
  assert.ok(stdout.endsWith('\r\x1b[Kdone'), JSON.stringify(stdout));
});

test('elsewhere it shows nothing', () => {
  assert.equal(runCli(slowRun, { cwd }), { stdout: 'done', stderr: '', status: 0 });
});

test.run();
