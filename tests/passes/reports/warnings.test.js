/** What `check` warns of, and what it keeps quiet about. */
import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compile } from 'schemec';
import { runScheme } from '../../support/scheme.js';

const imports = '(import (scheme base) (scheme read) (scheme write) (schemec match))';

/** For each warning, the text that it points at, and then that of its notes. */
async function warnings(source) {
  const { diagnostics } = await compile(source, { inspect: true, level: 0, emit: 'ast' });
  const textAt = ({ at }) => source.slice(at.start, at.end);
  return diagnostics.map((found) => [found, ...(found.notes ?? [])].map(textAt));
}

function warns(title, body, ...expected) {
  test(title, async () => assert.equal(await warnings(`${imports} ${body}`), expected));
}

warns(
  'a cond clause, with just the tests that rule it out',
  '(define (f x y) (cond ((> x 1) 1) ((pair? y) 2) ((> x 1) 3) (else 4)))',
  ['((> x 1) 3)', '(> x 1)', '(> x 1)'],
);
warns('a case clause', '(define (f x) (case x ((a b) 1) ((c) 2) ((b) 3)))', ['((b) 3)', 'b', 'b']);
warns('a match clause', "(define (f x) (match x ((a . b) 1) ('q 2) ((1 2) 3) (_ 4)))", [
  '((1 2) 3)',
  '(a . b)',
  '(1 2)',
]);
warns('a clause after one that matches everything', '(define (f x) (match x (y 1) (() 2)))', [
  '(() 2)',
  'y',
]);
warns('a use before a definition', '(define (f) x) (write (f)) (define x (read))', ['x', 'x']);
warns('an early use in a body', '(define (f) (define a (list b)) (define b (list a)) a) (f)', [
  'b',
  'b',
]);

warns('not a defensive else', '(define (f x) (cond ((pair? x) 1) ((not (pair? x)) 2) (else 3)))');
warns('not a defensive wildcard', '(define (f x) (match x ((a . b) 1) ((not (a . b)) 2) (_ 3)))');
warns(
  'not what is dead only where it is inlined',
  `(define (g x) (cond ((null? x) 1) (else 2)))
   (define (f x) (define (h x) (cond ((null? x) 1) (else 2))) (and (pair? x) (g x) (h x)))
   (f (read))`,
);
warns(
  "not what is dead in a macro's own expansion",
  `(define-syntax size (syntax-rules () ((_ x) (cond ((null? x) 0) (else 1)))))
   (define (f x) (and (pair? x) (size x)))`,
);
warns('not what a constant switches off', '(define debug #f) (cond (debug (write 1)) (else 2))');
warns(
  'not what a store revives',
  "(define (f x) (cond ((null? (car x)) 1) ((begin (set-car! x '()) (null? (car x))) 2)))",
);
warns('not a use that waits for the definition', '(define (f) x) (write f) (define x (read)) (f)');

const nameOf =
  '(define (name-of x) (cond ((string? x) x) ((symbol? x) (symbol->string x)) (else (x))))';
const lookUp = '(define (look-up key all fail) (cond ((assq key all) => cdr) (else (fail))))';
const lateIf = '(define (late-if n) (if (> n 0) late 0))';
/** No witness is found past this. */
const spin = '(do ((i 0 (+ i 1))) ((= i 3000000)))';

for (const [title, body] of Object.entries({
  'a call that type tests rule out': `${nameOf} (name-of "a") (name-of 'b)`,
  'a call that a search rules out': `${lookUp} (look-up 'a (list (cons 'a 1)) #f)`,
  'a call that arithmetic rules out': '(define (f n k) (if (> (* n n) 50) (k) n)) (f 7 #f) (f 3 0)',
  'a call for another mode': `(define (run mode f) (if (eq? (car mode) 'two) (f 1 2) (f 1)))
    (define (two) '(two)) (run (if (read) '(one) (reverse '(two one))) (lambda (x) x))`,
  'a call that a test in a caller rules out': `(define (call k) (k))
    (define (f n k) (if (> n 100) (call k) n)) (f (+ 1 (string-length "ab")) #f)`,
  'a call that no input reaches': `(define (f x) x)
    (let ((x (read))) (if (pair? x) (if (null? x) (f 1 2))))`,
  'a read after a continuation comes back': `(define resume #f)
    (define (worker yield) (call/cc (lambda (k) (set! resume k) (yield #f))) (write late) (set! resume #f))
    (call/cc worker) (define late (list 1)) (if resume (resume #f))`,
  'a read at the top level on a second turn': `(define turns 0) (define again (call/cc (lambda (k) k)))
    (set! turns (+ turns 1)) (if (= turns 2) (write late)) (define late (list 1)) (if (= turns 1) (again again))`,
  'a read in a body on a second turn': `(define again #f)
    (define (f) (define early (if (call/cc (lambda (k) (set! again k) #t)) 0 (car late)))
      (define late (list early)) (let ((k again)) (set! again #f) (if k (k #f)))) (f)`,
  'a read that its test rules out': `${lateIf} (late-if (- 1 1)) (define late (list 1))`,
  'a read after a closure has assigned it': `(letrec* ((fill! (lambda () (set! b 1)))
    (a (begin (fill!) b)) (b (list a))) a)`,
})) {
  test(`not ${title}`, async () => {
    for (const opening of ['', spin]) {
      const source = `${imports} ${opening} ${body}`;
      assert.equal(await warnings(source), []);
      assert.is((await runScheme(source, { level: 0 })).stderr, '');
    }
  });
}

warns('a call that the tests let through', `${nameOf} (name-of "a") (name-of 5)`, ['(x)']);
warns('a call after a search that fails', `${lookUp} (look-up 'b '((a . 1)) #f)`, ['(fail)']);
warns('a call that one input reaches', '(define (f n k) (if (eqv? n 42) (k))) (f (read) #f)', [
  '(k)',
]);
warns('a read that its test lets through', `${lateIf} (late-if 1) (define late (list 1))`, [
  'late',
  'late',
]);
warns('a read after a guard', '(guard (e (#t 0)) (car 1)) (write late) (define late (list 1))', [
  'late',
  'late',
]);
warns(
  'each of two calls whose errors are caught',
  '(define (f k) (if (read) (k))) (define (g k) (if (read) (k 1))) (guard (e (#t 0)) (f 1)) (g 2)',
  ['(k)'],
  ['(k 1)'],
);

// With no witness, a last note says that the warning holds if the place is reached.
warns('a call that is wrong as written', `${spin} (if (read) (5))`, ['(5)', '(5)']);
warns('a call that no test guards', `${spin} (define (f k) (k)) (f 5)`, ['(k)', '(k)']);
warns(
  'a procedure that is never called rightly',
  `${spin} (define (f k) (if (read) (k))) (f (lambda (x) x))`,
  ['(k)', '(lambda (x) x)', '(k)'],
);
warns('a read above its definition', `${spin} (if (read) (write x)) (define x (read))`, [
  'x',
  'x',
  'x',
]);

test('a call in a library', async () => {
  const source =
    '(define-library (l) (import (scheme base)) (export f) (begin (define (f x) (if x (5)))))';
  assert.equal(await warnings(source), [['(5)', '(5)']]);
});

test('looking for a witness ends, and changes no constant', async () => {
  for (const endless of [
    '(let loop ((n 3)) (loop (* n n)))',
    '(let loop ((n 1/3)) (loop (* n n)))',
    '(let loop ((s "ab")) (loop (string-append s s)))',
    "(let loop ((l '(1))) (loop (append l l)))",
    '(let loop () (make-vector 60000000 0) (read) (loop))',
  ]) {
    const source = `${imports} (define (f k) (if (read) ${endless}) (if (read) (k))) ${endless.replace('(loop', '(if (null? (list 1)) (f 1)) (loop')}`;
    assert.equal(await warnings(source), []);
  }
  const changing = `${imports} (define p '(1)) (write p) (set-car! p 2) (5)`;
  assert.is((await runScheme(changing, { inspect: true })).stdout, '(1)');
});

test('the example of the paper, through the matcher', async () => {
  const source = readFileSync(new URL('../../examples/edges-match.scm', import.meta.url), 'utf8');
  assert.equal(await warnings(source), [[`(('c1 'r) "never-reached")`, "('p 'q)", "('c1 'r)"]]);
});

test.run();
