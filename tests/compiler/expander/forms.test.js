import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { outputOf } from '../../support/scheme.js';

const digits = [...'314159265358979323846'].join(' ');

/** Each case is a title, definitions, an expression, and how its value is written. */
const cases = [
  ['let binds in parallel', '', '(let ((x 1)) (let ((x 2) (y x)) (list x y)))', '(2 1)'],
  ['a named let does not see its name', '(define (f) 1)', '(let f ((x (f))) x)', '1'],
  ['let* may rebind', '', '(let* ((x 1) (f (lambda () x)) (x 2)) (list x (f)))', '(2 1)'],
  [
    'let-values binds in parallel, and let*-values in order',
    '(define a 0)',
    `(list (let-values (((a . b) (values 1 2)) (c (values a))) (list a b c))
           (let*-values (((a) (values 1)) ((c) (values a))) c))`,
    '((1 (2) (0)) 1)',
  ],
  [
    'define-values works at top level and in a body',
    '(define-values (a b . c) (values 1 2 3))',
    '(let () (define-values all (values a b)) (list all c))',
    '((1 2) (3))',
  ],
  [
    'cond and case pass values to a receiver',
    '',
    "(list (cond (#f) (1 => list)) (case 2 ((1) 'a) ((2 3) => -)) (case 4 (() 0) (else => -)))",
    '((1) -2 -4)',
  ],
  ['else can be shadowed', '', "(let ((else #f)) (cond (else 'wrong) (#t 'right)))", 'right'],
  [
    'a body mixes definitions and expressions',
    '(define (f) (define a 1) (set! a 2) (define b a) (when #t (define c b) c))',
    '(f)',
    '2',
  ],
  ['define may be curried', '(define (((f a) b) . c) (list a b c))', '(((f 1) 2) 3)', '(1 2 (3))'],
  [
    'quasiquote nests, splices and takes vectors',
    "(define x '(1 2))",
    '`(,@x #(a ,@x) `(b ,(c ,@x)) . ,(car x))',
    '(1 2 #(a 1 2) (quasiquote (b (unquote (c 1 2)))) . 1)',
  ],
  [
    'quasiquote keeps long runs of constants in order',
    '',
    `\`(${digits} ,(+ 1 1) ${digits} . end)`,
    `(${digits} 2 ${digits} . end)`,
  ],
  [
    'quasiquote does not depend on the names in sight',
    '',
    "(let ((cons 1) (define 2) (append 3) (cond 4)) `(,@'(a) ,cons))",
    '(a 1)',
  ],
  [
    'a record constructor takes some fields, in any order',
    '(define-record-type point (point y x) #f (x x-of) (y y-of set-y!) z)',
    '(let ((p (point 1 2))) (set-y! p 3) (list (x-of p) (y-of p)))',
    '(2 3)',
  ],
  [
    'a record type in a body is new each time',
    '(define (new) (define-record-type t make t? (v v)) (list make t? v))',
    `(let* ((a (new)) (b (new)) (r ((car a) 1)))
       (list r ((cadr a) r) ((cadr b) r) (guard (e (#t 'refused)) ((caddr b) r))))`,
    '(#<t v: 1> #t #f refused)',
  ],
  [
    'guard raises again where the raise was',
    '(define p (make-parameter 0))',
    `(with-exception-handler (lambda (e) (p))
       (lambda () (guard (e ((string? e) 0)) (parameterize ((p 1)) (+ 10 (raise-continuable 0))))))`,
    '11',
  ],
  [
    'a macro may be redefined',
    `(define-syntax m (syntax-rules () ((_) 1))) (define a (m))
     (define-syntax m (syntax-rules () ((_) 2)))`,
    '(list a (m))',
    '(1 2)',
  ],
  [
    'a procedure may use a macro that is defined after it',
    '(define (f) (m)) (define-syntax m (syntax-rules () ((_) 1)))',
    '(f)',
    '1',
  ],
  [
    'let-syntax does not see itself, and letrec-syntax does',
    '(define (m . x) 0)',
    `(list (let-syntax ((m (syntax-rules () ((_) 1) ((_ a) (m))))) (m a))
           (letrec-syntax ((m (syntax-rules () ((_) 1) ((_ a) (m))))) (m a)))`,
    '(0 1)',
  ],
  [
    'several ellipses flatten',
    "(define-syntax n (syntax-rules () ((_ (a b ...) ...) '(((b ...) a) ... b ... ...))))",
    '(n (1 2 3) (4 5))',
    '(((2 3) 1) ((5) 4) 2 3 5)',
  ],
  [
    'a variable under more ellipses than it was matched with follows the innermost',
    "(define-syntax n (syntax-rules () ((_ (a ...) (b ...)) '((a b ...) ...))))",
    '(n (1 2) (3 4 5))',
    '((1 3 4 5) (2 3 4 5))',
  ],
  [
    'a definition shadows an import everywhere, but not in the libraries',
    "(define (f) (reverse '(1 2))) (define (reverse x) 'mine) (define (cons a b) 0)",
    "(list (f) (map - '(1 2)))",
    '(mine (-1 -2))',
  ],
  [
    'an import keeps its value until the definition that shadows it',
    `(define old-car car) (define (f) (abs -1)) (define a (f))
     (define (car x) (list (old-car x))) (define (abs x) 'mine)`,
    "(list (car '(1)) a (f))",
    '((1) 1 mine)',
  ],
  [
    'a file with no import may assign a standard name',
    "(define (f) (car '(1 2))) (define a (f)) (set! car cdr)",
    '(list a (f))',
    '(1 (2))',
  ],
  [
    'cond-expand knows features and libraries',
    '',
    `(list (cond-expand ((and r7rs (not nothing) (library (srfi 1))) 1) (else 2))
           (cond-expand ((or (library (no such)) guile) 1) (else 2)))`,
    '(1 2)',
  ],
  ['a label may stand in code', '', "(list #0=(+ 1 2) #0# '#1=(a . #1#))", '(3 3 #0=(a . #0#))'],
];

for (const [title, definitions, expression, expected] of cases) {
  test(title, async () => {
    assert.is(await outputOf(`${definitions} (write ${expression})`, { level: 0 }), expected);
  });
}

test.run();
