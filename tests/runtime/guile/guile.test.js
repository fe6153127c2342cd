/** Guile scripts: what they print, how they find modules, and what they are told of what is not here. */
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { compile } from 'schemec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { repository } from '../../support/cli.js';
import { outputOf, runScheme } from '../../support/scheme.js';
import { needing } from '../../support/skip.js';

const script = join(repository, 'tests/runtime/guile/script.scm');
const expected = readFileSync(script.replace(/scm$/, 'out'), 'utf8');

test('a script prints what Guile does', async () => {
  assert.fixture(await outputOf(readFileSync(script, 'utf8'), { level: 1 }), expected);
});

needing(test, 'guile')('that is what Guile prints', () => {
  // Its interpreter words the template of an error otherwise, but the script does not show that.
  const args = ['--no-auto-compile', '-e', 'main', '-s', script];
  assert.fixture(spawnSync('guile', args, { encoding: 'utf8' }).stdout, expected);
});

test('a script uses a module of its own, and appends to a file', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'schemec-'));
  try {
    mkdirSync(join(folder, 'my'));
    writeFileSync(
      join(folder, 'my/log.scm'),
      `(define-module (my log) #:use-module (srfi srfi-1) #:export ((add . log!)))
       (use-modules (ice-9 rdelim))
       (define file ${JSON.stringify(join(folder, 'log'))})
       (define (add . words) (call-with-port (open-file file "a") (lambda (port) (write (last words) port))))
       (define-public (logged) (call-with-input-file file read-line))`,
    );
    const source = `(define before 1)
      (use-modules ((my log) #:renamer (symbol-prefix-proc 'my:)))
      (my:log! before) (my:log! 0 #:two) (display (my:logged))`;
    assert.is(await outputOf(source, { filename: join(folder, 'main.scm') }), '1#:two');
  } finally {
    rmSync(folder, { recursive: true });
  }
});

test('a header alone makes a Guile script, unless the file has imports', async () => {
  const header = `#!/bin/sh\nexec guile -e '(@ (m) start)' -s "$0" "$@"\n!#\n`;
  const source = `${header}(define (start words) (display (string-split (cadr words) #\\:)))`;
  assert.is(await outputOf(source, { args: ['a:b'] }), '(a b)');
  assert.is(await outputOf(`${header}(import (scheme write)) (display 1)`), '1');
});

test('a script with simple templates does not link the whole of format', async () => {
  const hasNumerals = async (template) =>
    (await compile(`(use-modules) (format #t "${template}" 1)`, { level: 0 })).code.includes(
      'ninety',
    );
  assert.equal([await hasNumerals('~a~%'), await hasNumerals('~r')], [false, true]);
});

test("a program's own use-modules is left alone", async () => {
  assert.is(await outputOf('(define (use-modules x) (write-line x)) (use-modules 1)'), '1\n');
});

test('an uncaught throw names its key', async () => {
  const { status, stderr } = await runScheme(`(use-modules)\n(throw 'oops 1)`);
  assert.is(status, 70);
  assert.match(stderr, 'test.scm:2:1: error: uncaught throw to oops 1');
});

for (const [source, at, note] of [
  ['(use-modules (ice-9 popen))', '1:14', 'schemec has only a part of Guile'],
  ['(use-modules (oop goops))', '1:14', 'schemec has only a part of Guile'],
  ['(use-modules) (call-with-prompt 1)', '1:16', 'schemec has only a part of Guile'],
  ['(use-modules) (fold + 0 (list))', '1:16', 'add (use-modules (srfi srfi-1))'],
  ['(use-modules ((ice-9 q) #:version (1)))', '1:25', 'takes only #:select'],
  ['(use-modules (srfi srfi-19))', '1:14', 'lists the SRFIs that schemec has'],
  ['(use-modules) #2((1))', '1:15', 'this literal belongs to Guile'],
  ['(hash-ref 1 2)', '1:1', 'open the file with (use-modules)'],
]) {
  test(`${source} is told that ${note}`, async () => {
    const [first] = (await compile(source, { level: 0 })).diagnostics;
    assert.is(`${first.at.line}:${first.at.column}`, at);
    assert.match([first, ...(first.notes ?? [])].map(({ message }) => message).join('\n'), note);
  });
}

test.run();
