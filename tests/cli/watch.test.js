/** `build --watch` follows included files through errors, and a build is the same from any folder. */
import { spawn } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { cliPath, folderWith, runCli, runNode } from '../support/cli.js';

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

test("the code, its map and its types do not depend on the project's or the working folder", () => {
  const library =
    '(define-library (a) (import (scheme base)) (export f) (begin (define (f x) (car x))))';
  const [first, second] = ['one', 'two/deeper'].map((place) => {
    const cwd = join(folderWith({ [`${place}/a.sld`]: library }), place);
    const path = (name) => (place === 'one' ? name : join(cwd, name));
    const args = ['build', path('a.sld'), '-o', path('a.mjs'), '--source-map'];
    runCli(args, place === 'one' ? { cwd } : {});
    return ['a.mjs', 'a.mjs.map', 'a.d.mts'].map((name) => readFileSync(join(cwd, name), 'utf8'));
  });
  assert.equal(first, second);
});

test.run();
