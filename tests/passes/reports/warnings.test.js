/** What `check` warns of, and what it keeps quiet about. */
import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compile } from 'schemec';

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

test('the example of the paper, through the matcher', async () => {
  const source = readFileSync(new URL('../../examples/edges-match.scm', import.meta.url), 'utf8');
  assert.equal(await warnings(source), [[`(('c1 'r) "never-reached")`, "('p 'q)", "('c1 'r)"]]);
});

test.run();
