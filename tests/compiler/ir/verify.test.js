/** The verifier refuses IR that breaks one of its rules, and names the rule. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parseLambdas } from '../../support/ir.js';

const broken = {
  'is used where it is not bound': '(lambda @main (b0 () (return x)))',
  'is bound twice': '(lambda @main (b0 () (copy x 1) (copy x 2) (return x)))',
  'is used before it is bound': '(lambda @main (b0 () (copy y x) (copy x 2) (return y)))',
  'is not bound on every path': `(lambda @main
    (b0 () (let c (read)) (branch (not c) b1 b2)) (b1 () (copy x 1) (jump b2)) (b2 () (return x)))`,
  'passes 0 values to 1 parameters': '(lambda @main (b0 () (jump b1)) (b1 (x) (return x)))',
  'an edge leads to the entry': '(lambda @main (b0 () (jump b0)))',
  'a loop has more than one entry': `(lambda @main
    (b0 () (let c (read)) (branch (not c) b1 b2)) (b1 () (jump b2)) (b2 () (jump b1)))`,
  'car has 2 operands': '(lambda @main (b0 () (let x (car 1 2)) (return x)))',
  'cons is no predicate': '(lambda @main (b0 () (branch (cons 1 2) b1 b1)) (b1 () (return 1)))',
  'wrong number of arguments': `(lambda @main (b0 () (call (@f 1 2) return :direct)))
    (lambda @f (b0 (x) (return x)))`,
  'two terms make closures of one lambda': `(lambda @main (b0 () (closures (f @f) (g @f)) (return f)))
    (lambda @f (b0 () (return 1)))`,
};

for (const [message, text] of Object.entries(broken)) {
  test(`the verifier says: ${message}`, () => {
    assert.throws(() => parseLambdas(text), new RegExp(message));
  });
}

test('a closure may use what is bound before it is made, and itself', () => {
  const { lambdas } = parseLambdas(`(lambda @main (b0 () (copy x 1) (closures (f @f)) (return f)))
    (lambda @f (b0 () (call (f x) return)))`);
  assert.equal(
    lambdas.map(({ name }) => name),
    ['main', 'f'],
  );
});

test.run();
