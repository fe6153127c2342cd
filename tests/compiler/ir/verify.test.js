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
  'does not follow %other:sqrt:boxed': `(lambda @main (b0 () (let d (%double:sqrt:boxed 2.0)) (return 1)))`,
  'does not follow %other:sqrt:boxed of the same operands': `(lambda @main
    (b0 () (let x (read)) (let y (read))
      (let x-other (%other:sqrt:boxed x)) (let y-other (%other:sqrt:boxed y))
      (let d (%double:sqrt:boxed x)) (return 1)))`,
  'a return is given what may be uninitialized': '(lambda @main (b0 () (return (uninitialized))))',
  'a call is given what may be uninitialized': `(lambda @main
    (b0 () (load x $x :early) (jump b1 x)) (b1 (y) (call (y) return)))`,
  'cons is given what may be uninitialized': `(lambda @main
    (b0 () (load x $x :early) (let p (cons x x)) (check (%initialized? x) "x") (return p)))`,
  '%other is given what may be uninitialized': `(lambda @main
    (b0 () (jump b1 (uninitialized))) (b1 (x) (let x-other (%other x)) (return 1)))`,
  '%join is given what may be uninitialized': `(lambda @main
    (b0 () (load x $x :early) (let y (%join 1 x)) (return y)))`,
  'a return is given the other of a split number': `(lambda @main
    (b0 () (let x (%other 1.5)) (copy y x) (return y)))`,
  '%defined is given the other of a split number': `(lambda @main
    (b0 () (let x (%other 1.5)) (let y (%defined x)) (return y)))`,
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

test('a double need not come straight after its other, and a checked variable is a value', () => {
  const { main } = parseLambdas(`(lambda @main
    (b0 () (load x $x :early) (check (%initialized? x) "x")
      (let other (%other:sqrt:boxed x)) (let p (cons x x)) (let double (%double:sqrt:boxed x))
      (let root (%join double other)) (return root)))`);
  assert.is(main.size, 7);
});

test.run();
