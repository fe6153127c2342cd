/** `build --watch` follows included files through errors. */
import { spawn } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { cliPath, folderWith, runNode } from '../../support/cli.js';

test('it builds again on each change, and survives a missing file and an error', async () => {
  const cwd = folderWith({ 'main.scm': '(include "part.scm")' });
  const child = spawn(process.execPath, [cliPath, 'build', '--watch', 'main.scm'], {
    cwd,
    timeout: 200_000,
  });
  const lines = createInterface({ input: child.stderr })[Symbol.asyncIterator]();
  const until = async (pattern) => {
    for (let line = await lines.next(); !pattern.test(line.value); line = await lines.next()) {
      assert.not.ok(line.done, `the watcher ended before ${pattern}`);
    }
  };
  const change = (text) => writeFileSync(join(cwd, 'part.scm'), text, { flag: 'a' });
  try {
    await until(/did not build main.js/);
    change('(display (+ 1');
    await until(/^part.scm:1:\d+: error/);
    await until(/did not build main.js/);
    change(' 2))');
    await until(/built main.js/);
    assert.is(runNode(['main.js'], { cwd }).stdout, '3');
  } finally {
    child.kill();
  }
});

test.run();
