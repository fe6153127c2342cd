import { compile } from 'schemec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, runCli } from '../../support/cli.js';
import { outputOf } from '../../support/scheme.js';

/** Each program that uses eval takes a while to compile, so one holds many cases. */
async function check(prelude, cases, options) {
  const show = `(define (show thunk)
    (guard (e ((error-object? e) (display (error-object-message e)) (write (error-object-irritants e))))
      (write (thunk)))
    (newline))`;
  const calls = cases.map(([expression]) => `(show (lambda () ${expression}))`);
  const output = await outputOf([prelude, show, ...calls].join('\n'), options);
  assert.equal(
    output.trimEnd().split('\n'),
    cases.map(([, expected]) => expected),
  );
}

const base = (form) => `(eval '${form} base)`;
const evaluations = [
  [base('(let* ((a 1) (b 2) (c 3) (d 4)) (set! a 5) (list a b c d))'), '(5 2 3 4)'],
  [base("(let loop ((i 0)) (if (< i 300000) (loop (+ i 1)) 'done))"), 'done'],
  [base('(let f ((n 100000)) (if (= n 0) 0 (+ 1 (f (- n 1)))))'), '100000'],
  [base('`(,@(list 1) 2)'), '(1 2)'],
  [base('((lambda (a b c d . e) (list d e)) 1 2 3 4 5)'), '(4 (5))'],
  [
    base(`(let ((k #f) (seen '()))
            (let ((x (call/cc (lambda (c) (set! k c) 0))))
              (set! seen (cons (lambda () x) seen))
              (if (< x 2) (k (+ x 1)) (map (lambda (f) (f)) seen))))`),
    '(2 1 0)',
  ],
  [
    base(
      '(let () (define-record-type p (p x) p? (x x x!)) (define r (p 1)) (x! r 2) (list r (p? 1)))',
    ),
    '(#<p x: 2> #f)',
  ],
  [`(parameterize ((p 2)) (eval (list p) base))`, '2'],
  [`(call/cc (lambda (k) (eval (list k 7) base)))`, '7'],
  [`(call-with-values (lambda () ${base('(values 1 2)')}) list)`, '(1 2)'],
  [`(let ((x (list 1))) (eq? x (eval (list 'quote x) base)))`, '#t'],
  [`(eval ''#0=(a . #0#) base)`, '#0=(a . #0#)'],
  ["(eval '(fold + 0 (iota 5)) (environment '(scheme base) '(srfi 1)))", '10'],
  [
    `(let* ((tables (environment '(scheme base) '(srfi 69)))
            (table (eval '(make-hash-table = (lambda (key) key)) tables)))
       (eval (list 'hash-table-set! table 1 2) tables)
       (eval (list 'hash-table-ref table 1) tables))`,
    '2',
  ],
  ["(eval '((case-lambda ((a) 1) (r r)) 2 3) (environment '(scheme case-lambda)))", '(2 3)'],
  ["(eval '(double 4) (environment '(mine)))", '8'],
  ["(eval '(exact->inexact 1/2) (scheme-report-environment 5))", '0.5'],
  ["(eval '(if car 1 2) (null-environment 5))", 'unbound variable:(car)'],
  [base('p'), 'unbound variable:(p)'],
  [base('(let () (define (f x) x) (f))'), 'f: expected 1 argument, got(0)'],
  [base('(letrec ((a b) (b 1)) a)'), 'b: used before its definition()'],
  [
    base(`(let ((k #f) (n 0))
            (letrec ((a 0) (b (call/cc (lambda (c) (set! k c) 0))))
              (set! a (+ a 1))
              (set! n (+ n 1))
              (if (< n 3) (k 0) a)))`),
    '1',
  ],
  [base('(if)'), 'eval: malformed if: expected (if test consequent [alternative])()'],
  ['(eval 1 2)', 'eval: expected an environment, got(2)'],
];

for (const level of [0, 2]) {
  test(`evaluates in environments at level ${level}`, async () => {
    const prelude = `
      (define-library (mine) (import (scheme base)) (export double)
        (begin (define (double x) (* 2 x))))
      (import (scheme base) (scheme eval) (scheme write) (mine)
              (only (scheme r5rs) null-environment scheme-report-environment))
      (define base (environment '(scheme base)))
      (define p (make-parameter 1))`;
    await check(prelude, evaluations, { level });
  });
}

test("the interaction environment shares the program's top level", async () => {
  const prelude = `
    (define x 1)
    (define-syntax bump! (syntax-rules () ((_ v) (set! v (+ v 1)))))
    (define (run form) (eval form (interaction-environment)))`;
  await check(prelude, [
    ["(begin (run '(bump! x)) x)", '2'],
    ["(begin (run '(define (f) (g))) (run '(define (g) x)) (f))", '2'],
    ["(begin (run '(define y 1)) (set! y 5) (run 'y))", '5'],
    ["(run '(set! nowhere 1))", 'unbound variable:(nowhere)'],
    ["(begin (guard (e (#t #f)) (run '(define car (if)))) (run '(car '(1))))", '1'],
  ]);
});

test('load defines names for the program, and finds libraries and included files', () => {
  const cwd = folderWith({
    'more.scm': '(import (a)) (define (f) (* 2 x))',
    'a.sld': '(define-library (a) (import (scheme base)) (export x) (include "x.scm"))',
    'x.scm': '(define x 21)',
    'main.scm': '(load "more.scm") (write (f))',
  });
  assert.equal(runCli(['run', '-O0', 'main.scm'], { cwd }), {
    stdout: '42',
    stderr: '',
    status: 0,
  });
});

for (const level of [0, 2]) {
  test(`a name is the loaded file's until the program defines it, at level ${level}`, () => {
    const cwd = folderWith({
      'first.scm': `(load "second.scm") (define (size x) (length x)) (define count 1)
        (define (twice x) (list (size x) (square 3)))
        (define-record-type cell (cell content) cell? (content content))`,
      'second.scm': "(define (assoc key table) 'loaded) (define (list-tail x) 'second)",
      'main.scm': `(write (guard (e (#t 'undefined)) (eval '(set! count 0))))
        (load "first.scm")
        (write (list (size '(a b)) (twice '(a)) (content (cell 5)) (assoc 1 2) (list-tail 0)))
        (define count (+ count 1))
        (define (size x) 'mine)
        (define (square x) 'squared)
        (define (list-tail x) 'third)
        (define-record-type cell (cell a content) cell? (a a) (content content))
        (write (list count (twice '(a)) (content (cell 5 6)) (list-tail 0)))`,
    });
    assert.equal(runCli(['run', `-O${level}`, 'main.scm'], { cwd }), {
      stdout: 'undefined(2 (1 9) 5 loaded second)(2 (mine squared) 6 third)',
      stderr: '',
      status: 0,
    });
  });
}

test('a name that a loaded file may define gets no warning', () => {
  const cwd = folderWith({
    'main.scm': '(load "a.scm") (write (size 1 2)) (define (size x) x) (write (size 1))',
  });
  assert.equal(runCli(['check', 'main.scm'], { cwd }), { stdout: '', stderr: '', status: 0 });
});

test('a file that cannot be read stops no build that only may load it', () => {
  const cwd = folderWith({
    'broken.scm': '(define (car',
    'main.scm':
      '(when (null? (command-line)) (load "broken.scm") (load "none") (load ".")) (write 1)',
  });
  assert.equal(runCli(['run', '-O0', 'main.scm'], { cwd }), { stdout: '1', stderr: '', status: 0 });
});

test('only a program that uses eval carries the expander', async () => {
  const carries = async (source) =>
    (await compile(source, { level: 0 })).code.includes('syntax-rules');
  assert.is(await carries('(write 1)'), false);
  assert.is(await carries('(eval 1)'), true);
});

test.run();
