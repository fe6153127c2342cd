/**
 * What a program reaches is compiled with it, and the rest of what `eval` sees was compiled before.
 * Each program here reaches different parts, and must not be able to tell where the border runs.
 */
import { compile } from 'schemec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { outputOf, runScheme } from '../../support/scheme.js';

const prelude = `
  (import (scheme base) (scheme write) (scheme eval) (scheme lazy))
  (define all (environment '(scheme base) '(scheme lazy) '(scheme eval) '(scheme write)))
  (define (run form) (eval form all))`;

function check(name, body, expected) {
  test(name, async () => {
    for (const options of [{}, { checkFacts: true, stackBudget: 0 }]) {
      assert.is(await outputOf(`${prelude} ${body}`, options), expected);
    }
  });
}

check(
  'a procedure is the same on both sides',
  `(write (map eq? (list car map call/cc force eval)
               (run '(list car map call-with-current-continuation force eval))))`,
  '(#t #t #t #t #t)',
);

check(
  'handlers, winds, parameters and promises are those of the program',
  `(define p (make-parameter 1))
   (define q (run '(make-parameter 2)))
   (write (guard (e (#t e)) (run '(raise 'up))))
   (write ((run '(lambda (f) (guard (e (#t e)) (f)))) (lambda () (raise 'down))))
   (call/cc (lambda (k) ((run '(lambda (k) (dynamic-wind list k (lambda () (write 'out)))))
                         (lambda () (k 0)))))
   (write ((run '(lambda (p f) (parameterize ((p 3)) (f)))) p (lambda () (p))))
   (write (parameterize ((q 4)) (run (list q))))
   (write (list (force (run '(delay 5))) ((run 'force) (delay 6))))`,
  'updownout34(5 6)',
);

check(
  'a program with no call/cc of its own may be entered again',
  `(define again (run '(let ((k #f) (n 0))
                         (cons (lambda () (call/cc (lambda (c) (set! k c) 0)))
                               (lambda () (set! n (+ n 1)) (when (< n 3) (k n)))))))
   (define (count)
     (let ((calls 0))
       ((car again))
       (set! calls (+ calls 1))
       calls))
   (define (build n) (if (= n 0) '() (cons (if (= n 1) ((car again)) n) (build (- n 1)))))
   (define first #f)
   (define (shared)
     (define value ((car again)))
     (define (get) value)
     (unless first (set! first get))
     (first))
   (define seen '())
   (let ((result (list (count))))
     (write result)
     ((cdr again)))
   (set! again (run '(let ((k #f) (n 0))
                       (cons (lambda () (call/cc (lambda (c) (set! k c) 0)))
                             (lambda () (set! n (+ n 1)) (when (odd? n) (k n)))))))
   (let ((items (build 2))) (set! seen (cons items seen)) ((cdr again)))
   (write seen)
   (begin (write (shared)) ((cdr again)))`,
  '(1)(2)(3)((2 1) (2 0))03',
);

check(
  'a program with no handler of its own gives up what is in its faults',
  `(define cell (list 1))
   (define spoil (run '(lambda (f) (guard (e (#t (set-car! (car (error-object-irritants e)) 'a))) (f)))))
   (spoil (lambda () (vector-ref cell 0)))
   (write (number? (car cell)))`,
  '#f',
);

check(
  'evaluated code reads and writes vectors of flonums',
  `(define v (make-vector 3 0.5))
   (do ((i 0 (+ i 1))) ((= i 3)) (vector-set! v i (* (vector-ref v i) (inexact (+ i 1)))))
   (write ((run '(lambda (v) (vector-set! v 0 'a) (vector-ref v 1))) (vector-copy v)))
   (write ((run '(lambda (v) (list (vector-ref v 1) (vector-map - v)))) v))
   ((run '(lambda (v) (vector-set! v 0 7))) v)
   (write v)`,
  '1.0(1.0 #(-0.5 -1.0 -1.5))#(7 1.0 1.5)',
);

test('evaluated code matches records of flonums', async () => {
  const source = `${prelude}
    (define-record-type point (make-point x) point? (x point-x))
    (define (scaled n) (make-point (* 1.5 (inexact n))))
    (write (eval \`(match ',(scaled (run 2)) (($ point x) x))
                 (let ((matching (environment '(scheme base) '(schemec match))))
                   (eval \`(define point ',point) matching)
                   matching)))`;
  assert.is(await outputOf(source), '3.0');
});

test('hash tables and their default procedures are shared, whichever side has their code', async () => {
  const imports = `(import (scheme base) (scheme write) (scheme eval) (srfi 1) (srfi 69))
    (define (run form) (eval form (environment '(scheme base) '(srfi 1) '(srfi 69))))
    (define made (run '(alist->hash-table (zip (iota 3) (iota 3)))))`;
  const inProgram = `${imports}
    (hash-table-set! made 5 fold)
    (write (run \`(list (hash-table-ref ,made 1) (eq? fold (hash-table-ref ,made 5)))))`;
  assert.is(await outputOf(inProgram), '((1) #t)');
  const apart = `${imports} (write (eq? equal? (run \`(hash-table-equivalence-function ,made))))`;
  assert.is(await outputOf(apart), '#t');
});

test("R7RS's procedures know R6RS's conditions and ports, though only evaluated code has them", async () => {
  const source = `(import (scheme base) (scheme eval))
    (eval '(begin
             (write (r7:error-object-message (condition (make-who-condition 'f) (make-message-condition "m"))))
             (r7:call-with-port (make-custom-textual-output-port "p" list #f #f (lambda () (write 'closed))) list)
             (r7:raise (make-warning)))
          (environment '(rnrs) '(prefix (scheme base) r7:)))`;
  const { stdout, stderr } = await runScheme(source, { level: 0 });
  assert.is(stdout, '"m"closed');
  assert.match(stderr, 'error: condition: #<&warning>');
});

test('a fault in evaluated code is placed at the call of eval', async () => {
  const source = `${prelude}\n(eval '(let loop () (+ 1 (loop))) all)`;
  const { stderr } = await runScheme(source, { maxDepth: 1000 });
  assert.match(stderr, /^test.scm:5:1: error: recursion is too deep/);
});

test('the evaluator and the libraries are not optimized again', async () => {
  const { stats } = await compile('(load "a.scm") (display (map car (eval 1)))');
  assert.ok(stats.find(({ name }) => name === 'lower').size < 400);
});

test.run();
