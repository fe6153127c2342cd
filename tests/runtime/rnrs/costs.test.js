/** What R6RS costs: nothing where it is not used, and for its records no more than R7RS's do. */
import { compile } from 'schemec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parseProgram } from '#compiler/ir/parse.js';
import { printProgram } from '#compiler/ir/print.js';
import { outputOf } from '../../support/scheme.js';

const r6rs = '(import (rnrs) (only (scheme write) write))\n';
const r7rs = '(import (scheme base) (scheme read) (scheme write))\n';

async function emitted(source, options = {}) {
  const { code, diagnostics } = await compile(source, { verify: true, ...options });
  assert.equal(diagnostics, []);
  return code;
}

const proceduresOf = (ir) => ir.slice(ir.indexOf('(lambda')).replace(/ :\d+:\d+/g, '');

test('importing (rnrs) adds nothing to a program', async () => {
  const body = '(write (map (lambda (x) (guard (e (#t e)) (car x))) (read)))';
  assert.is(await emitted(r6rs + body), await emitted(r7rs + body));
});

test("R7RS's errors bring no conditions along", async () => {
  const body = `(guard (e ((file-error? e) 1) ((error-object? e) (write (error-object-message e))))
                  (error "no" (read)))`;
  assert.not.match(await emitted(r7rs + body), /Condition|Lineage/);
});

test("a record with a protocol becomes the same IR as R7RS's", async () => {
  const body = `(define (sum n) (if (link? n) (+ (link-size n) (sum (link-next n))) 0))
                (define (chain items) (and (pair? items) (make-link (car items) (chain (cdr items)))))
                (write (sum (chain (read))))`;
  const six = `(define-record-type link (fields size next)
                 (protocol (lambda (new) (lambda (size next) (new (abs size) next)))))`;
  const seven = `(define-record-type link (new size next) link? (size link-size) (next link-next))
                 (define (make-link size next) (new (abs size) next))`;
  const [first, second] = await Promise.all(
    [r6rs + six, r7rs + seven].map((head) => emitted(`${head}\n${body}`, { emit: 'ssa' })),
  );
  const unnumbered = (ir) => proceduresOf(ir).replace(/\b(t|size)\b(\.\d+)?|\.\d+/g, '');
  assert.is(unnumbered(first), unnumbered(second));
});

const shapes = `${r6rs}
  (define-record-type shape (fields draw))
  (define-record-type disc (parent shape) (fields radius))
  (define-record-type box (parent shape) (fields side))
  (define (square-it x) (* x x))
  (define (all n) (if (= n 0) '() (cons* (make-disc square-it n) (make-box square-it n) n (all (- n 1)))))
  (define (area it)
    (cond ((not (shape? it)) 0)
          ((disc? it) ((shape-draw it) (disc-radius it)))
          (else ((shape-draw it) (box-side it)))))
  (write (map area (all (read))))`;

test('edge strings settle the tests of a family of types, and CFA follows its fields', async () => {
  const count = (ir, pattern) => proceduresOf(ir).match(pattern)?.length ?? 0;
  const refusals = /"a record of type|expected a record of type/g;
  const unknownCalls = /\(call \([^@][^\n]*\) *(b\d+)?( :\d+:\d+)?\)+$/gm;
  const whole = await emitted(shapes, { emit: 'ssa' });
  assert.equal([count(whole, refusals), count(whole, unknownCalls)], [0, 0]);
  const without = (pass) => emitted(shapes, { emit: 'ssa', disable: [pass] });
  assert.ok(count(await without('edge-strings'), refusals) > 0);
  assert.ok(count(await without('cfa'), unknownCalls) > 0);
  assert.is(await outputOf(shapes, { input: '2', checkFacts: true }), '(4 4 0 1 1 0)');
});

test('the text of the IR keeps what a type inherits', async () => {
  const text = await emitted(shapes, { emit: 'cps' });
  assert.match(text, /\(lineage "disc#\d" "shape#\d" #f :final\)/);
  assert.is(printProgram(parseProgram({ path: 'a.ir', text })), text);
});

test.run();
