import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { expand, messagesOf } from './expansion.js';

const macro = (rules) => `(define-syntax m (syntax-rules () ${rules}))\n`;

/** Each case is a program, and how each line of its messages opens. */
const cases = [
  [
    '(if)\n(define (f) (let ((x)) x))\n(lambda (a a) a)',
    '1:1 error: malformed if: expected (if test consequent [alternative])',
    '2:19 error: expected a binding',
    '3:12 error: a is bound twice',
  ],
  [
    '(list () if (f . 1))',
    '1:7 error: () is not',
    '1:10 error: if is a keyword',
    '1:13 error: a call',
  ],
  ['(import (scheme base)) (define (f) (define x 1))', '1:24 error: a body must end with an'],
  ['(define (f) (define x 1))', '1:1 warning: this body ends with a definition'],
  ['(if 1 (define x 1))', '1:7 error: define cannot stand for an expression', 'note: definitions'],
  ['(cond (else 1) (2))', '1:8 error: else must be the last clause'],
  ['(list ,1)', '1:7 error: unquote is out of place'],
  ['(set! if 1)', '1:7 error: cannot assign the keyword if'],
  ['#0=(list . #0#)', '1:1 error: a cyclic datum must be quoted'],
  ['(define-record-type t (make z) t? (x x))', '1:29 error: z is not a field'],
  ['(import (scheme base)) (set! car 1)', '1:30 error: cannot assign car', 'note: (define car'],

  ['(lenght 1) (lenght 2)', '1:2 warning: lenght is not defined', 'note: did you mean length?'],
  ['(lambda (total) totl)', '1:17 warning: totl is not', 'note: did you mean total?'],
  ['(import (scheme base)) (display 1)', '1:25 warning', 'note: (scheme write) has it'],
  ['(import (scheme base)) (fold + 0 1)', '1:25 warning', 'note: (srfi 1) has it'],
  ['(import (srfi 1)) (define x 1)', '1:20 error: define is not', 'note: (scheme base) has it'],
  ['(%wrong-type 1)', '1:2 warning: %wrong-type is not defined'],

  [
    `${macro('((_ x) (let ((x)) 1))')}(m a)`,
    '2:1 error: expected a binding',
    '1:48 note: in the expansion of the macro m',
  ],
  [
    `${macro('((_ x) (set! x 1))')}(m 2)`,
    '2:4 error: expected the name',
    '1:42 note: in the expansion',
  ],
  [`${macro('((_ x) x)')}(m)`, '2:1 error: this matches no rule', '1:36 note: one form is (_ x)'],
  [
    `${macro('((_ x) (syntax-error "not good:" x))')}(m (a "b"))`,
    '2:1 error: not good: (a "b")',
    '1:42 note: in the expansion',
  ],
  [`${macro('((_ x ...) x)')}(m 1)`, '1:46 error: x is followed by fewer ellipses'],
  [macro('((_ x) (x ...))'), '1:45 error: this ellipsis has no pattern variable'],
  [macro('((_ x x) x)'), '1:41 error: the pattern variable x appears twice'],
  [
    `${macro("((_ (a ...) (b ...)) '((a b) ...))")}(m (1) (2 3))`,
    '2:1 error: the macro m repeats together parts whose lengths differ',
  ],

  [
    '(import (scheme base)) (define* (f) 1)',
    '1:24 error: define* belongs to Guile',
    'note: open the',
  ],
  ['(import (scheme base)) (random 5)', '1:25 warning', 'note: (schemec textbook) has it'],
  ['(load "slib.scm") (require \'sort)'],
  ['(library (a) (export))', '1:1 error: malformed library'],
  ['(library (a) (import) (export))', '1:14 error: expected (export …)', 'note: write (library'],
  ['(library (a (x)) (export) (import))', '1:14 error: a version is made of whole numbers'],
  ['(import (for (scheme base) soon))', '1:28 error: expected run, expand or (meta level)'],
  [
    '(library (a (1 2)) (export) (import)) (import (a (1 (>= 3))))',
    '1:50 error: (a) has the version (1 2), which',
  ],
  [
    '(define-record-type p (fields x))',
    '1:1 error: this define-record-type belongs to R6RS',
    'note',
  ],
  [
    '(DEFINE X 1)',
    '1:1 error: DEFINE is not a keyword',
    'note: names are case-sensitive: --fold-case',
  ],
];

for (const [source, ...expected] of cases) {
  test(source, () => {
    const openings = messagesOf(source).map((line, i) => line.slice(0, expected[i]?.length));
    assert.equal(openings, expected);
    const hasError = expected.some((line) => line.includes(' error'));
    assert.is(expand(source).program === undefined, hasError);
  });
}

test.run();
