import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { completions } from '#tools/cli/repl.js';
import { folderWith, runCli } from '../../support/cli.js';

const session = (...lines) => runCli(['repl'], { input: lines.join('\n') });

test('prints values, takes forms over several lines, and keeps definitions and imports', () => {
  const result = session(
    '(define (f x)',
    '  (g x))',
    '(import (srfi 1))',
    '(define g iota)',
    '(f 2) (values "a" #\\b)',
  );
  assert.equal(result, { stdout: '(0 1)\n"a"\n#\\b\n', stderr: '', status: 0 });
});

test('a form ends at its own bracket, whatever the lines within it hold', () => {
  const lines = [
    '(list #\\) ; )',
    '"a)',
    ')b" #| )',
    ") |# [list '#0=(1)",
    "'#0#] #;",
    "(2) '|)|",
    ') 3',
  ];
  assert.equal(session(...lines, '4'), {
    stdout: '(#\\) "a)\\n)b" ((1) (1)) |)|)\n3\n4\n',
    stderr: '',
    status: 0,
  });
});

test('goes on after any error', () => {
  const { stdout, stderr, status } = session('(car 1)', ')', '(let)', "(raise 'up)", '2');
  assert.equal([stdout, status], ['2\n', 0]);
  assert.match(stderr, /car: expected a pair[^]*closes nothing[^]*malformed let[^]*exception: up/);
});

test('an error leaves the rest of its line, and #!fold-case outlasts its own', () => {
  const { stdout } = session('(car 0) 1 (let) 2', '#!fold-case', "'A", "#!no-fold-case 'B", "'C");
  assert.is(stdout, '1\n2\na\nB\nC\n');
});

test('a library may be defined again, as after an error in it', () => {
  const library = (value) =>
    `(define-library (a) (import (scheme base)) (export x) (begin (define x ${value}))) (import (a)) x`;
  const { stdout, stderr } = session(library('(if)'), library(1), library(2));
  assert.is(stdout, '1\n2\n');
  assert.match(stderr, 'malformed if');
});

test('exit ends it, with its status', () => {
  assert.equal(session('1', '(exit 3)', '2'), { stdout: '1\n', stderr: '', status: 3 });
});

test('input that ends inside a form is an error', () => {
  const { stderr, status } = session('(+ 1');
  assert.is(status, 1);
  assert.match(stderr, 'never closed');
});

test('loads the files that it is given', () => {
  const cwd = folderWith({ 'a "b".scm': '(define x 4)' });
  assert.is(runCli(['repl', 'a "b".scm'], { cwd, input: 'x' }).stdout, '4\n');
});

test('completes the last word of a line', () => {
  assert.equal(completions("(map '(ca", ['cdr', 'car', 'cadr', 'car']), [['cadr', 'car'], 'ca']);
});

test.run();
