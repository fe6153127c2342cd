/** The sample plug-ins, and the tutorial that builds one of them. */
import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { analyze } from 'schemec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import doomedChecks from '../../samples/plugins/doomed-checks.mjs';
import smallPowers from '../../samples/plugins/small-powers.mjs';
import { cliPath, folderWith, repository, runCli } from '../support/cli.js';
import { runScheme } from '../support/scheme.js';

const samples = join(repository, 'samples/plugins');

test('each sample is under 80 lines', () => {
  const lengths = readdirSync(samples).map(
    (name) => readFileSync(join(samples, name), 'utf8').match(/\n/g).length,
  );
  assert.equal(
    lengths.map((length) => length < 80),
    [true, true, true],
  );
});

test('small-powers changes no answer and no error', async () => {
  const source = `(define (exact-powers x) (list (expt x 2) (expt x 3) (expt x 4) (expt x 5)))
    (define (inexact-powers x) (list (expt x 2) (expt x 3)))
    (write (map inexact-powers '(1.1 -0.0 1e200 +nan.0)))
    (for-each (lambda (x) (write (exact-powers x))) '(0 -3 2/3 94906267 oops))`;
  assert.equal(await runScheme(source, { plugins: [smallPowers] }), await runScheme(source));
});

test('doomed-checks needs edge strings to find its check', async () => {
  const source = `(let* ((x (read)) (found (if (pair? x) x #f)))\n(newline)\n(write (car found)))`;
  const placesWith = async (edgeK) => {
    const { answer } = await analyze('doomed-checks', source, { plugins: [doomedChecks], edgeK });
    return answer.data.map(({ at }) => at);
  };
  assert.equal([await placesWith(0), await placesWith(1)], [[], ['3:8']]);
});

test('call-profile counts the calls of the program as written, even if it exits', () => {
  const input = `(define (one) 1)
(define (fib n) (if (< n 2) (one) (+ (fib (- n 1)) (fib (- n 2)))))
(exit (fib 10))`;
  const { stderr, status } = runCli(['run', '-', '--plugin', join(samples, 'call-profile.mjs')], {
    input,
  });
  assert.equal(stderr.match(/\d+ .*/g), ['177  fib at <stdin>:2:1', '89  one at <stdin>:1:1']);
  assert.is(status, 89);
});

/**
 * Follows the page in an empty folder. A block after a line that ends in "`NAME`:" is written to
 * that file. In a console block, each command must print the lines below it, where … is anything.
 */
test('docs/writing-a-pass.md does what it shows, and ends with the sample', () => {
  const page = readFileSync(join(repository, 'docs/writing-a-pass.md'), 'utf8');
  const command = `#!/bin/sh\nexec '${process.execPath}' '${cliPath}' "$@"\n`;
  const bin = folderWith({ schemec: command });
  chmodSync(join(bin, 'schemec'), 0o755);
  const env = { ...process.env, PATH: bin + delimiter + process.env.PATH };
  const files = {};
  let commands = 0;
  for (const [, name, language, text] of page.matchAll(
    /(?:`(\S+)`:\n\n)?^```(\w+)\n([^]*?)^```$/gm,
  )) {
    if (language !== 'console') {
      if (name !== undefined) files[name] = text;
      continue;
    }
    const options = { cwd: folderWith(files), env, encoding: 'utf8' };
    for (const [line, ...shown] of text
      .split(/^\$ /m)
      .slice(1)
      .map((part) => part.trimEnd().split('\n'))) {
      const output = execFileSync('sh', ['-c', `(${line}) 2>&1; true`], options);
      const pattern = shown
        .join('\n')
        .replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')
        .replace(/\s*…\s*/g, '[^]*');
      assert.match(output.trimEnd(), new RegExp(`^${pattern}$`), `${line}\n${output}`);
      commands++;
    }
  }
  assert.ok(commands >= 6);
  assert.is(files['small-powers.mjs'], readFileSync(join(samples, 'small-powers.mjs'), 'utf8'));
});

test.run();
