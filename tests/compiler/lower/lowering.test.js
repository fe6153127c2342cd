/** The IR that lowering makes, and the errors that its checks raise. */
import { compile } from 'schemec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { outputOf, runScheme } from '../../support/scheme.js';

const levels = [0, 2];

test('and, or and not in a test are plain branches', async () => {
  const source = '(define (f a b c) (if (and (pair? a) (or (not b) (null? c))) 1 2))';
  const { code } = await compile(source, { emit: 'cps' });
  const body = code.slice(code.indexOf('(lambda @f'));
  assert.equal(body.match(/\((branch \(\S+|let|copy|jump)/g), [
    '(branch (pair?',
    '(branch (%true?',
    '(branch (null?',
  ]);
});

test('a letrec* has boxes only for what is used too early', async () => {
  const source = `(define (f)
    (define (even n) (or (= n 0) (odd (- n 1))))
    (define (odd n) (and (> n 0) (even (- n 1))))
    (define ten (even 10))
    (define stream (cons ten (lambda () stream)))
    stream)`;
  const { code } = await compile(source, { emit: 'cps' });
  assert.equal(code.match(/\(let \S+ \(%box/g), ['(let stream (%box']);
});

for (const [elsewhere, value, isBoxed] of [
  ['(guard (e (#f 0)) (f read))', '(g)', false],
  ['(call/cc (lambda (return) (for-each (lambda (g) (return (f g))) (read))))', '(g)', false],
  ['(call/cc (lambda (k) (let loop () (if (read) (k 1) (loop)))))', '(g)', false],
  ['(call/cc list)', '(length g)', false],
  ['(call/cc list)', '(g)', true],
  ['(call/cc list)', '(apply map g)', true],
  ['(call/cc (lambda (k) (lambda () (k 1))))', '(g)', true],
  ['(call/cc (lambda (k) (define (same x) x) (same k)))', '(g)', true],
  ['(define keep call/cc) (keep (lambda (k) k))', '(g)', true],
]) {
  test(`beside ${elsewhere}, the value ${value} is ${isBoxed ? '' : 'not '}boxed`, async () => {
    const source = `(define (f g) (define mine ${value}) (lambda () mine)) ${elsewhere}`;
    const { code } = await compile(source, { emit: 'cps' });
    assert.is(code.includes('(let mine (%box'), isBoxed);
  });
}

const faults = {
  '(display (f))\n(define (f) 1)': '1:11: error: f: used before its definition',
  '(define (g) x)\n(define y (g))\n(define x 1)': '1:13: error: x: used before its definition',
  '(define (f) (define a (list b)) (define b 1) a)\n(f)':
    '1:29: error: b: used before its definition',
  '(define (f x) (cadr x))\n(f (list 1))': '1:15: error: cadr: expected a pair, got ()',
  '(< 2 1 (quote a))': '1:1: error: <: expected a real number, got a',
  '(car 1 2)': '1:1: error: car: expected 1 argument, got 2',
  '(vector-ref (vector 1) 1)': '1:1: error: vector-ref: index out of range: 1',
  '(define (f) (map car (list 1)))\n(f)': '1:13: error: car: expected a pair, got 1',
  '(define (f g) (g))\n(f (lambda (a . b) a))':
    '1:15: error: lambda: expected at least 1 argument, got 0',
  '(apply + 1 2)': '1:1: error: apply: expected a list, got 2',
  '(let-values (((a b) (values 1 2 3))) a)':
    '1:14: error: call-with-values: expected 2 values, got #<values 1 2 3>',
  '(define-record-type p (mk x) p? (x px))\n(px 5)':
    '2:1: error: px: expected a record of type p, got 5',
  '(error "bad thing:" 1 "two")': '1:1: error: bad thing: 1 "two"',
};

for (const [source, expected] of Object.entries(faults)) {
  test(`the fault of ${source.replaceAll('\n', ' ')}`, async () => {
    for (const level of levels) {
      const { stderr, status } = await runScheme(source, { level });
      assert.is(stderr, `test.scm:${expected}\n`);
      assert.is(status, 70);
    }
  });
}

test('hundreds of parameters and arguments travel as a list', async () => {
  const names = Array.from({ length: 300 }, (_, i) => `x${i}`);
  const numbers = names.map((_, i) => i).join(' ');
  const source = `(define (f ${names.join(' ')}) (list x0 x127 x128 x299))
    (define (g a . more) (length more))
    (write (list (f ${numbers}) (apply f '(${numbers})) (g ${numbers}) (apply g ${numbers} '(1 2))
                 (guard (e (#t 'few)) (f 1)) (guard (e (#t 'many)) (f ${numbers} 1))))`;
  for (const level of levels) {
    assert.is(
      await outputOf(source, { level }),
      '((0 127 128 299) (0 127 128 299) 299 301 few many)',
    );
  }
});

test.run();
