/** What the optimizer may, and may not, do to an operation that passes a limit. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { outputOf } from '../support/scheme.js';

async function outcomes(...expressions) {
  const source = `(define big (expt 2 (+ (expt 2 29) 5)))
    (define (try thunk) (display (guard (e ((error-object? e) "error ")) (thunk) "fine ")))
    ${expressions.map((expression) => `(try (lambda () ${expression} 0))`).join(' ')}`;
  return [await outputOf(source, { level: 0 }), await outputOf(source, { level: 2 })];
}

test('a product that is needed, and a size that is asked for, raise at every level', async () => {
  const raising = ['(display (even? (* big big)))', '(expt big 2)', '(make-vector (expt 2 30))'];
  const expected = 'error '.repeat(raising.length);
  assert.equal(await outcomes(...raising), [expected, expected]);
});

test('an unused product may go, but not the check of its operands', async () => {
  assert.equal(await outcomes('(* big big)', "(* big 'a)"), ['error error ', 'fine error ']);
});

test.run();
