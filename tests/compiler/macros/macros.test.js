/** Macros that run code: what they give, in programs and libraries, under `eval` and at the prompt. */
import { readFileSync } from 'node:fs';
import { compile } from 'schemec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { outputOf, runScheme } from '../../support/scheme.js';
import { hostOf, messagesOf } from '../expander/expansion.js';

const transformers = readFileSync(new URL('transformers.scm', import.meta.url), 'utf8');
const checkCount = String(transformers.match(/^\(check /gm).length);

test('every kind of transformer', async () => {
  assert.is(await outputOf(transformers), checkCount);
});

const libraries = `
(define-library (names)
  (import (scheme base) (scheme write) (scheme process-context) (rnrs syntax-case))
  (export joined bound-to-one private-value register! registered)
  (begin
    (display "names has run")
    (define home (get-environment-variable "HOME"))
    (define separator (string-copy "only-for-macros"))
    (set! separator (substring separator 4 5))
    (define (joined a b)
      (define (text id) (symbol->string (syntax->datum id)))
      (datum->syntax a (string->symbol (string-append (text a) separator (text b)))))
    (define (bound-to-one body) #\`(let ((x 1)) #,body))
    (define (private-value) #'(string-length "four"))
    (define table '())
    (define (register! id) (set! table (cons id table)))
    (define (registered) table)))
(define-library (definers)
  (import (scheme base) (schemec macros) (names))
  (export define-joined one four remember recall er-secret own-helper)
  (begin
    (define secret 'hidden)
    (define-syntax (define-joined form)
      (syntax-case form () ((_ a b value) #\`(define #,(joined #'a #'b) value))))
    (define-syntax (one form) (bound-to-one #'x))
    (define-syntax (four form) (private-value))
    (define-syntax (remember form) (syntax-case form () ((_ id) (begin (register! #'id) #'(begin)))))
    (define-syntax (recall form) #\`(list #,@(registered)))
    (remember secret)
    (define-syntax er-secret (er-macro-transformer (lambda (form rename compare) (rename 'secret))))
    (define (square-now n) (* n n))
    (define-macro (own-helper n) (square-now n))))
(import (scheme base) (scheme write) (definers))
(define secret 'visible)
(define-joined big number 7)
(remember secret)
(write (let ((x 2) (string-length list))
         (list big-number (one) (four) (recall) (er-secret) (own-helper 3))))`;
const librariesOutput = '(7 1 4 (visible hidden) hidden 9)';

test('a library runs at build time if a macro calls it, and is then left out', async () => {
  assert.is(await outputOf(libraries), librariesOutput);
  const { code, diagnostics } = await compile(libraries, { level: 0 });
  assert.equal(diagnostics, []);
  assert.not.match(code, /only-for-macros|names has run|square.now|SyntaxAtom|HOME/);
});

test('a library that the program calls too has an instance in each phase', async () => {
  const source = `
    (define-library (counter)
      (import (scheme base) (scheme write))
      (export next!)
      (begin (define counts (list 0))
             (display "started ")
             (define (next!) (set-car! counts (+ (car counts) 1)) (car counts))
             (define fixed '(1))
             (set-car! fixed (+ (car fixed) 1))
             (display fixed)))
    (import (scheme base) (scheme write) (counter))
    (define-syntax ticket (lambda (form) (next!) (next!)))
    (write (list (ticket) (ticket) (next!)))`;
  assert.is(await outputOf(source), 'started (2)(2 4 1)');
});

test('under eval, they work as they do in a file', async () => {
  const source = `
    (define-macro (swap! a b) (let ((t (fresh))) \`(let ((,t ,a)) (set! ,a ,b) (set! ,b ,t))))
    (define (fresh) (gensym))
    (define (attempt datum)
      (write (guard (e ((error-object? e) (error-object-message e)) (#t e)) (eval datum))))
    (attempt '(let ((a 1) (b 2)) (swap! a b) (list a b)))
    (attempt '(let-syntax ((m (lambda (form) (raise 'thrown)))) (m)))
    (attempt '(let-syntax ((m (lambda (form) (syntax-case form () ((_) 1))))) (m 2)))
    (call/cc (lambda (k) (attempt \`(let-syntax ((m (lambda (form) (,k 1)))) (m)))))
    (do ((form (read) (read))) ((eof-object? form)) (eval form))
    '(schemec macros) '(rnrs syntax-case)`;
  const input = `${transformers} ${libraries.replace('(display "names has run")', '')}`;
  const errors = 'thrown"m: this matches no pattern:""eval: the code of a macro must return"';
  const output = await outputOf(source, { input, level: 1 });
  assert.is(output, `(2 1)${errors}${checkCount}${librariesOutput}`);
});

test("R6RS's let-syntax splices, and syntax-violation raises &syntax", async () => {
  const source = `
    (import (rnrs))
    (define (which) 'procedure)
    (define-syntax shadowing
      (lambda (form)
        (syntax-case form ()
          ((k text . body) #\`(let-syntax ((#,(datum->syntax #'k 'which) (lambda (x) #'text))) . body)))))
    (shadowing "outer"
      (define a (which))
      (define-syntax later (syntax-rules () ((_) (which))))
      (shadowing "inner" (define b (which)))
      (define (c which) (which)))
    (write (list a b (later) (which) (c list) (let () (shadowing 1 (define d (which))) d)))
    (write (guard (e ((syntax-violation? e)
                      (list (condition-who e) (condition-message e)
                            (syntax->datum (syntax-violation-form e)) (syntax-violation-subform e))))
             (syntax-violation #f "is wrong" #'(some form) 5)))`;
  const expected = '("outer" "inner" "outer" procedure () 1)(some "is wrong" (some form) 5)';
  assert.is(await outputOf(source), expected);
});

test('macros hand each other values, and the program a record type', async () => {
  const source = `
    (import (rnrs) (srfi 213) (only (schemec macros) make-compile-time-value))
    (define-syntax shape
      (make-compile-time-value
       (make-record-type-descriptor
        'square (make-record-type-descriptor 'shape #f 'shape-uid #f #f '#((immutable name)))
        'square-uid #f #f '#((mutable side)))))
    (define-syntax find
      (lambda (form)
        (capture-lookup (lambda (lookup) (syntax-case form () ((_ id ...) #\`'#,(apply lookup #'(id ...))))))))
    (define-property car cdr 1)
    (define make (record-constructor (make-record-constructor-descriptor (find shape) #f #f)))
    (write (list ((record-accessor (find shape) 0) (make 'name 4)) (find car) (find car cdr)
                 (let () (define-property car cdr 2) (find car cdr)) (find car cdr) (find cdr car)))`;
  assert.is(await outputOf(source), '(4 #f 1 2 1 #f)');
});

test("a fault in a macro's operand has the operand's place, whatever the kind of macro", async () => {
  for (const transformer of [
    "(lambda (form) (syntax-case form () ((_ e) #'(list e))))",
    "(er-macro-transformer (lambda (form r c) (list (r 'list) (cadr form))))",
    "(ir-macro-transformer (lambda (form i c) (list 'list (cadr form))))",
    "(sc-macro-transformer (lambda (form env) (list 'list (close-syntax (cadr form) env))))",
    "(lisp-transformer (lambda (form) (list 'list (cadr form))))",
  ]) {
    const source = `(define-syntax m ${transformer})\n(m\n  (vector 1 (car (read)) missing))`;
    assert.match((await runScheme(source)).stderr, /^test.scm:3:13: error: car: expected a pair/);
    assert.match(messagesOf(source)[0], '3:26 warning: missing is not defined');
  }
});

test('a macro reads files through the host, beside the file that uses it', async () => {
  const files = { 'src/data.txt': '(1 2) λ' };
  const source = `
    (define-macro (contents name)
      (and (file-exists? name) (call-with-input-file name (lambda (in) \`'(,(read in) ,(read in))))))
    (write (list (contents "data.txt") (contents "package.json")))`;
  const options = { filename: 'src/main.scm', host: hostOf(files) };
  assert.is(await outputOf(source, options), '(((1 2) λ) #f)');
});

test('a second build in one process gives the same bytes', async () => {
  const source = `
    (import (scheme base) (scheme write) (srfi 69) (schemec macros))
    (define-macro (m) \`'(,(gensym) ,(hash-by-identity (list 1)) ,(syntax->datum (generate-temporaries '(1)))))
    (write (m))`;
  assert.is((await compile(source)).code, (await compile(source)).code);
});

test.run();
