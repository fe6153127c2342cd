import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compile } from 'schemec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { runInSandbox } from '#tools/execution/sandbox.js';
import { folderWith } from '../../support/cli.js';

async function run(source, options) {
  const { code } = await compile(source, { level: 0 });
  return runInSandbox(code, {
    commandLine: ['a'],
    input: Buffer.from('in'),
    seconds: 60,
    ...options,
  });
}

test('the streams and the status are the program’s own', async () => {
  const outcome = await run('(write (read)) (write 1 (current-error-port)) (exit 4)');
  assert.equal(outcome, { ending: 'exit', status: 4, stdout: 'in', stderr: '1' });
  assert.not.ok(process.exitCode);
});

test('an endless loop or endless output is stopped, and no handler can prevent it', async () => {
  const loop = '(let retry () (guard (e (#t (retry))) (let loop () (loop))))';
  assert.is((await run(loop, { seconds: 0.1 })).ending, 'timeout');
  const flood = '(define s (make-string 1000000 #\\a)) (let loop () (write-string s) (loop))';
  assert.is((await run(flood)).ending, 'too-much-output');
});

test('a program sees its own changes to files, and nobody else does', async () => {
  const folder = folderWith({ old: 'kept', doomed: 'kept' });
  const [old, doomed] = ['old', 'doomed'].map((name) => JSON.stringify(join(folder, name)));
  const privateFolder = folderWith();
  const { stdout } = await run(
    `(write (call-with-input-file ${old} read))
     (call-with-output-file ${old} (lambda (port) (write 'new port)))
     (delete-file ${doomed})
     (write (list (call-with-input-file ${old} read) (file-exists? ${doomed})))`,
    { privateFolder },
  );
  assert.is(stdout, 'kept(new #f)');
  for (const name of ['old', 'doomed']) assert.is(readFileSync(join(folder, name), 'utf8'), 'kept');
  assert.equal(readdirSync(privateFolder), []);
});

test.run();
