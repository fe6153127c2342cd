/** Each pass by itself, from IR text to IR text. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { boundedCalls } from '#passes/transforms/bounded-calls.js';
import { contify } from '#passes/transforms/contify.js';
import { deadCode } from '#passes/transforms/dead-code.js';
import { lift } from '#passes/transforms/lift.js';
import { shrink } from '#passes/transforms/shrink/index.js';
import { afterPasses } from '../../support/ir.js';

function rewrites(title, pass, before, after = before) {
  test(`${pass.name} ${title}`, () =>
    assert.fixture(afterPasses(before, pass), afterPasses(after)));
}

rewrites(
  'folds arithmetic and the tests on it',
  shrink,
  `(lambda @main (b0 () (let a (+ 1 2)) (copy b a) (branch (< b 5) b1 b2))
     (b1 () (return b)) (b2 () (return 0)))`,
  '(lambda @main (b0 () (return 3)))',
);
rewrites('leaves a sum that fails', shrink, `(lambda @main (b0 () (let a (+ 1 'x)) (return a)))`);
rewrites(
  'sees into a pair that nothing can change',
  shrink,
  `(lambda @main (b0 () (let x (read)) (let p (cons x 2)) (check (pair? p) "car") (let y (car p)) (return y)))`,
  '(lambda @main (b0 () (let x (read)) (let p (cons x 2)) (return x)))',
);
rewrites(
  'does not see into a pair that is written',
  shrink,
  '(lambda @main (b0 () (let p (cons 1 2)) (let u (set-car! p 3)) (let y (car p)) (return y)))',
);
rewrites(
  'branches on a predicate rather than on its result',
  shrink,
  `(lambda @main (b0 () (let x (read)) (let b (pair? x)) (branch (not b) b1 b2)) (b1 () (return 1)) (b2 () (return 2)))`,
  '(lambda @main (b0 () (let x (read)) (branch (pair? x) b2 b1)) (b1 () (return 1)) (b2 () (return 2)))',
);
rewrites(
  'makes a tail call of a call whose result is returned',
  shrink,
  '(lambda @main (b0 () (let f (read)) (call (f) b1)) (b1 (x) (return x)))',
  '(lambda @main (b0 () (let f (read)) (call (f) return)))',
);

rewrites(
  'removes values that only feed each other around a loop',
  deadCode,
  `(lambda @main (b0 () (jump b1 '()))
     (b1 (junk) (let more (cons 1 junk)) (let x (read)) (branch (not x) b2 b3))
     (b2 () (jump b1 more)) (b3 () (return x)))`,
  `(lambda @main (b0 () (jump b1)) (b1 () (let x (read)) (branch (not x) b2 b3))
     (b2 () (jump b1)) (b3 () (return x)))`,
);
rewrites(
  'keeps what can fail',
  deadCode,
  '(lambda @main (b0 () (let x (read)) (let y (+ x 1)) (check (pair? x) "car") (return 0)))',
);

rewrites(
  'turns a local tail-recursive procedure into a loop',
  contify,
  `(lambda @main (b0 () (closures (f @f)) (call (f 1) b1)) (b1 (r) (return r)))
   (lambda @f (b0 (x) (branch (not x) b1 b2)) (b1 () (return x)) (b2 () (call (f #f) return)))`,
  `(lambda @main (b0 () (jump b1 1)) (b1 (x) (jump b2 x)) (b2 (x.2) (branch (not x.2) b3 b5))
     (b3 () (jump b4 x.2)) (b4 (r) (return r)) (b5 () (jump b2 #f)))`,
);
rewrites(
  'leaves a procedure that returns to two places',
  contify,
  `(lambda @main (b0 () (closures (f @f)) (call (f) b1)) (b1 (a) (call (f) b2)) (b2 (b) (return b)))
   (lambda @f (b0 () (return 1)))`,
);
rewrites(
  'leaves a group with two entries',
  contify,
  `(lambda @main (b0 () (let c (read)) (closures (f @f) (g @g)) (branch (not c) b1 b2))
     (b1 () (call (f) return)) (b2 () (call (g) return)))
   (lambda @f (b0 () (call (g) return))) (lambda @g (b0 () (call (f) return)))`,
);

rewrites(
  'passes free variables as arguments',
  lift,
  `(lambda @main (b0 () (let n (read)) (closures (f @f)) (call (f 1) return)))
   (lambda @f (b0 (x) (let p (cons n x)) (return p)))`,
  `(lambda @main (b0 () (let n (read)) (call (@f n 1) return)))
   (lambda @f (b0 (n.2 x) (let p (cons n.2 x)) (return p)))`,
);
rewrites(
  'leaves a closure that is used as a value',
  lift,
  '(lambda @main (b0 () (let n (read)) (closures (f @f)) (return f))) (lambda @f (b0 () (return n)))',
);

const calls = (flag) => `
  (lambda @main (b0 () (call (@leaf) b1 ${flag})) (b1 (a) (call (@again) b2)) (b2 (b) (call (@captures) return)))
  (lambda @leaf (b0 () (return 1)))
  (lambda @again (b0 () (call (@again) b1)) (b1 (c) (return c)))
  (lambda @captures (b0 () (call (@one) return :capture)))
  (lambda @one (b0 (k) (return 1)))`;
rewrites(
  'marks only calls that neither recur nor capture',
  boundedCalls,
  calls(''),
  calls(':bounded'),
);

test.run();
