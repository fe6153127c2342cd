import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { printCore } from '#compiler/expander/print.js';
import { expand } from './expansion.js';

test("prints the user's forms, and numbers the variables that hygiene keeps apart", () => {
  assert.is(
    printCore(expand("(define (f t . r) (or (map t r) t '(a)))").program),
    `(define f
  (lambda (t . r)
    (let* ((t.2 (map t r))) (if t.2 t.2 (let* ((t.3 t)) (if t.3 t.3 '(a)))))))
`,
  );
});

test('a procedure has the name and the position of its definition', () => {
  const [{ value }] = expand('\n  (define (f x) x)').program.forms;
  assert.equal([value.name, value.at.line, value.at.column], ['f', 2, 3]);
});

test.run();
