import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { printCore } from '#compiler/expander/print.js';
import { formatDiagnostic } from '#compiler/source/format.js';
import { expand, messagesOf } from './expansion.js';

const nested = (open, middle, close) => open.repeat(10_000) + middle + close.repeat(10_000);

for (const [title, source] of Object.entries({
  'nested calls': nested('(+ 1 ', '0', ')'),
  'nested lets': `(lambda (x) ${nested('(let ((y x)) ', 'y', ')')})`,
  'nested definitions': nested('(define (f) ', '1', ') (f)'),
  'a nested quasiquotation': `\`${nested('(a ', ',car', ')')}`,
  'a long cond': `(cond ${'((car 1) 2)'.repeat(5000)})`,
  'a long let*': `(let* (${'(x car)'.repeat(5000)}) x)`,
})) {
  test(`expands and prints ${title}`, () => {
    const { program, diagnostics } = expand(source);
    assert.equal(diagnostics, []);
    assert.ok(printCore(program).length < 100 * source.length);
  });
}

test('a match of 5,000 clauses is within the budget', () => {
  const clauses = Array.from({ length: 5000 }, (_, i) => `((${i} a (b c)) a)`);
  const source = `(import (scheme base) (schemec match)) (match 1 ${clauses.join(' ')})`;
  assert.equal(messagesOf(source), []);
});

for (const rule of ['((_ x) (m x))', '((_ x ...) (m x ... x ...))', '((_ x) (+ 1 (m x)))']) {
  test(`stops the macro ${rule}`, () => {
    const [message] = messagesOf(`(define-syntax m (syntax-rules () ${rule}))\n(m 1)`);
    assert.match(message, '2:1 error: the expansion of the macro m ');
  });
}

test('mutated source gives a program or a placed error', () => {
  const folder = new URL('../../programs/macros/', import.meta.url);
  const sources = readdirSync(folder)
    .filter((name) => name.endsWith('.scm'))
    .map((name) => readFileSync(new URL(name, folder), 'utf8'));
  const words = `() (a) #(a) 1 "s" . ... _ else => ' \` , ,@ #; ( ) | define define-syntax lambda
    define-values define-record-type define-library import include syntax-rules let let* letrec
    let-values let-syntax do case cond-expand guard set! begin`;
  const replacement = fc.constantFrom('', '(a . b)', '#0=(a . #0#)', ...words.split(/\s+/));
  const edits = fc.array(fc.tuple(fc.nat(), replacement), { minLength: 1, maxLength: 3 });
  const outcomes = new Set();

  const property = fc.property(fc.constantFrom(...sources), edits, (source, changes) => {
    const tokens = source.replace(/;.*/g, '').match(/"[^"]*"|#?\([^()]*\)|#?[()]|[^\s()]+/g);
    for (const [place, text] of changes) tokens[place % tokens.length] = text;
    const { program, diagnostics } = expand(tokens.join(' '));
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    assert.is(program === undefined, errors.length > 0);
    for (const error of errors)
      assert.match(formatDiagnostic(error), /^main\.scm:\d+:\d+: error: /);
    outcomes.add(program === undefined);
  });
  fc.assert(property, { seed: 3, numRuns: 400 });
  assert.is(outcomes.size, 2);
});

test.run();
