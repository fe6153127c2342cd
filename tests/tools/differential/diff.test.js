/** `schemec diff` and `schemec reduce`, on programs that agree, disagree or give no verdict. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, repository, runCli } from '../../support/cli.js';
import { needing } from '../../support/skip.js';

const merging = ['--plugin', join(repository, 'tests/faults/merge-allocations.mjs')];
const twins = `(import (scheme base) (scheme read) (scheme write))
(define (unrelated n) (if (< n 1) 0 (unrelated (- n 1))))
(display (unrelated 3))
(newline)
(let* ((x (read)) (a (cons x 1)) (b (cons x 1)))
  (set-car! a "<&>")
  (write (list a b)))`;

test('diff agrees on a right program, under each level and with each pass off', () => {
  const cwd = folderWith({ 'a.scm': twins, 'a.input': '5' });
  const { stdout, status } = runCli(['diff', '.', '--jobs', '1'], { cwd });
  assert.match(stdout, '1 agreed, 0 disagreed');
  assert.is(status, 0);
});

test('diff shows the first differing line, the pass, and commands that reproduce it', () => {
  const cwd = folderWith({ 'a.scm': twins, 'a.input': '5' });
  const flags = [...merging, '--config=-O2', '--no-reduce', '--junit', 'r.xml', '--json'];
  const { stdout, status } = runCli(['diff', 'a.scm', ...flags], { cwd });
  const [{ problems, blame, reproduce }] = JSON.parse(stdout).programs;
  assert.is(status, 1);
  assert.equal(problems[0].difference, {
    line: 2,
    expected: '(("<&>" . 1) (5 . 1))',
    actual: '(("<&>" . 1) ("<&>" . 1))',
  });
  assert.equal([blame.pass, blame.at], ['merge-allocations', '5:37']);
  assert.equal(reproduce[0], 'schemec run -O0 a.scm < a.input');
  const run = (limit) =>
    runCli(['run', 'a.scm', ...merging, '--bisect-limit', String(limit)], { cwd, input: '5' })
      .stdout;
  assert.match(run(blame.limit - 1), problems[0].difference.expected);
  assert.match(run(blame.limit), problems[0].difference.actual);
  const junit = readFileSync(join(cwd, 'r.xml'), 'utf8');
  assert.match(junit, 'tests="1" failures="1" errors="0"');
  assert.not.match(junit, '<&>');
});

test('reduce writes a smaller program that still disagrees', () => {
  const cwd = folderWith({ 'a.scm': twins, 'a.input': '5' });
  const { stderr } = runCli(['reduce', 'a.scm', ...merging, '--config=-O2', '-o', 'b.scm'], {
    cwd,
  });
  assert.match(stderr, 'blame: merge-allocations');
  assert.not.match(readFileSync(join(cwd, 'b.scm'), 'utf8'), 'unrelated');
  const outputs = [['-O0'], merging].map((flags) =>
    runCli(['run', 'b.scm', ...flags], { cwd, input: '5' }),
  );
  assert.is.not(outputs[0].stdout, outputs[1].stdout);
});

test('a program that gives no verdict is never said to agree', () => {
  const cwd = folderWith({
    'clock.scm': '(write (current-second))',
    'endless.scm': '(let loop () (loop))',
    'greedy.scm': "(let loop ((kept '())) (loop (cons (make-vector 10000 0) kept)))",
    'wrong.scm': '(if)',
  });
  const kinds = (...args) => {
    const { stdout, status } = runCli(['diff', ...args, '--config=-O1', '--json', '--jobs', '1'], {
      cwd,
    });
    assert.is(status, 1);
    return JSON.parse(stdout).programs.map(({ problems }) => problems[0].kind);
  };
  assert.equal(kinds('endless.scm', '--timeout', '0.2'), ['timeout']);
  assert.equal(kinds('clock.scm', 'greedy.scm', 'wrong.scm', '--memory', '100'), [
    'unstable',
    'limit',
    'invalid',
  ]);
});

test('a pass that throws is blamed', () => {
  const cwd = folderWith({
    'a.scm': '(write 1)',
    'p.mjs': `export default { name: 'thrower', summary: '', run() { throw new Error('no'); } };`,
  });
  const flags = ['--plugin', 'p.mjs', '--config=-O1', '--no-reduce'];
  assert.match(runCli(['diff', 'a.scm', ...flags], { cwd }).stdout, 'blame: thrower');
});

needing(test, 'guile')('Guile judges what all our levels share', () => {
  const source = '(import (scheme base) (scheme write)) (write (cond-expand (guile 1) (else 2)))';
  const flags = ['--against', 'guile', '--config=-O1', '--no-reduce'];
  const { stdout, status } = runCli(['diff', 'a.scm', ...flags], {
    cwd: folderWith({ 'a.scm': source }),
  });
  assert.match(stdout, 'a.scm: disagrees: with guile, prints another line 1');
  assert.is(status, 1);
});

test.run();
