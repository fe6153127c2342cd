/** Runs the Scheme programs in this folder, which check R6RS's standard libraries. */
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { repository } from '../../support/cli.js';
import { outputOf, runScheme } from '../../support/scheme.js';

const folder = join(repository, 'tests/runtime/rnrs');

for (const name of readdirSync(folder).filter((name) => name.endsWith('.scm'))) {
  const filename = join(folder, name);
  const text = readFileSync(filename, 'utf8');
  const checks = text.match(/^ *\(check(-fault)? /gm).length;
  test(`${name} passes`, async () => {
    const scratch = mkdtempSync(join(tmpdir(), 'schemec-'));
    try {
      const program = text.replace('"SCRATCH"', JSON.stringify(join(scratch, 'file')));
      assert.is(await outputOf(program, { filename, level: 2 }), `${checks} passed\n`);
    } finally {
      rmSync(scratch, { recursive: true });
    }
  });
}

test('a symbol outside its enumeration is a syntax error', async () => {
  const { stderr } = await runScheme('(import (rnrs bytevectors))\n(endianness middle)');
  assert.match(stderr, 'test.scm:2:13: error: expected one of big, little');
});

test('a macro reads a file through a transcoded port', async () => {
  const source = `(import (rnrs))
    (define-syntax first-datum
      (lambda (form)
        (let ((port (open-file-input-port "text.scm" (file-options) 'block (native-transcoder))))
          (datum->syntax #'here (list 'quote (car (read port)))))))
    (display (first-datum))`;
  assert.is(await outputOf(source, { filename: join(folder, 'test.scm'), level: 0 }), 'import');
});

test('evaluated code writes to a custom port', async () => {
  const source = `(import (scheme base) (scheme eval) (only (rnrs io ports) make-custom-textual-output-port))
    (define out (current-output-port))
    (define (shout text start count) (write-string (string-append "<" text ">") out) count)
    (parameterize ((current-output-port (make-custom-textual-output-port "shout" shout #f #f #f)))
      (eval '(display 12) (environment '(scheme write))))`;
  assert.is(await outputOf(source, { level: 0 }), '<12>');
});

test.run();
