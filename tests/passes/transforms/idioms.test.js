/** Escapes, deep recursion, rest lists and wide products: what the passes take and leave. */
import fc from 'fast-check';
import { compile } from 'schemec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { productModulo, widestModulus } from '#runtime/numbers/wide-products.js';
import { outputOf, runScheme } from '../../support/scheme.js';

const program = (body) => `(import (scheme base) (scheme read) (scheme write) (srfi 151)) ${body}`;
const settings = [{ level: 0 }, { checkFacts: true }, { stackBudget: 0 }, { stackBudget: 300 }];

/** `uses` and `lacks` are functions of the runtime that the optimized program must link, or not. */
function prints(title, body, expected, { input = '', uses = [], lacks = [] } = {}) {
  test(title, async () => {
    for (const options of settings) {
      assert.is(await outputOf(program(body), { ...options, input }), expected);
    }
    const { code } = await compile(program(body), { filename: 'test.scm' });
    for (const name of uses) assert.ok(code.includes(`function ${name}(`), name);
    for (const name of lacks) assert.not.ok(code.includes(`function ${name}(`), name);
  });
}

prints(
  'leaving for-each is a jump',
  `(write (call/cc (lambda (k) (for-each (lambda (x) (when (even? x) (k x))) (read)) #f)))`,
  '4',
  { input: '(1 4 6)', lacks: ['capture', 'callWithExit'] },
);
prints(
  'arithmetic on a rest list is plain arithmetic',
  `(define (total . xs) (apply + xs)) (define (most x . xs) (apply max x xs))
   (let ((n (read))) (write (list (total n 1 2.5) (most 3 n 5 4))))`,
  '(10.5 7)',
  { input: '7', lacks: ['sum', 'greatestOf'] },
);
prints(
  'a continuation that is passed down is an exit, even from far below',
  `(define (dive n k) (if (= n 0) (k 'out) (+ 1 (dive (- n 1) k))))
   (define (try n) (call/cc (lambda (k) (dive n k))))
   (write (list (try 3) (try 50000)))`,
  '(out out)',
  { uses: ['callWithExit'], lacks: ['capture'] },
);
prints(
  'a continuation in a closure that is returned is captured',
  `(define (wrap k n) (if (= n 0) (lambda () (k 7)) (wrap k (- n 1))))
   (let ((x (call/cc (lambda (k) (wrap k 2))))) (if (procedure? x) (x) (write x)))`,
  '7',
  { uses: ['capture'] },
);
prints(
  'an exit works again when its extent is entered again',
  `(define again #f)
   (define turns 0)
   (write (guard (e (#t e)) (raise (call/cc (lambda (k) (set! again k) 0)))))
   (set! turns (+ turns 1))
   (when (< turns 3) (again turns))`,
  '012',
);
prints(
  'a guard that declines goes back into the winds of the raise',
  `(define p (make-parameter 'outer))
   (write (with-exception-handler
           (lambda (e) (p))
           (lambda ()
             (guard (e ((begin (write (p)) #f) 'never))
               (parameterize ((p 'inner))
                 (dynamic-wind (lambda () (write '<))
                               (lambda () (list (raise-continuable 1)))
                               (lambda () (write '>))))))))`,
  '<>outer<>(inner)',
  { lacks: ['capture'] },
);
prints(
  'a fault in the test of a guard goes to the next one out',
  `(write (guard (e (else 'outer)) (guard (e ((car e) 'inner)) (vector-ref (read) 0))))`,
  'outer',
  { input: '5' },
);

test('the receiver of an exit, and the clause of a guard, are in tail position', async () => {
  const source = program(`
    (define (spin n out) (if (= n 0) (out 'done) (call/cc (lambda (k) (spin (- n 1) k)))))
    (define (retry n) (guard (e ((> n 0) (retry (- n 1))) (else e)) (raise 'spent)))
    (write (list (call/cc (lambda (k) (spin 100000 k))) (retry 100000)))`);
  assert.is(await outputOf(source, { maxDepth: 1000 }), '(done spent)');
});

prints(
  'a deep recursion goes on in a loop, in the same order, and may end in a tail call',
  `(define (last-word n) (if (= n 0) 0 (last-word (read))))
   (define (walk n step)
     (if (= n 0)
         (last-word (read))
         (let* ((half (quotient n 2)) (below (walk (- n step) step)))
           (when (= (modulo n 40000) 1) (write n))
           (- (+ n half) below))))
   (write (list (walk 100001 1) (walk 256 1) (walk 514 2)))`,
  '140001800011(50001 256 387)',
  { input: '0 0 0', uses: ['checkDepth'] },
);
prints(
  'a deep recursion that is entered again on its way down keeps its frames',
  `(define again #f)
   (define (item n) (if (= n 10) (call/cc (lambda (k) (set! again k) 0)) 1))
   (define (total n) (if (= n 0) 0 (let ((x (item n))) (+ x (total (- n 1))))))
   (let ((sum (total 50000))) (write sum) (when (< sum 50000) (again 5)))`,
  '4999950004',
  { lacks: ['checkDepth'] },
);

test('a sort of several passes may be entered again from any of them', async () => {
  const source = `(import (scheme base) (scheme write) (srfi 1) (srfi 132))
    (define (sort-twice at)
      (let* ((again #f) (count 0) (results '())
             (less? (lambda (a b)
                      (set! count (+ count 1))
                      (when (= count at) (call/cc (lambda (k) (set! again k))))
                      (< a b)))
             (result (list-sort less? (map (lambda (n) (modulo (* n 37) 100)) (iota 100)))))
        (set! results (cons result results))
        (if (null? (cdr results)) (again #f) (equal? results (list (iota 100) (iota 100))))))
    (write (every sort-twice (iota 25 1 20)))`;
  assert.is(await outputOf(source), '#t');
});

test('an endless recursion that has become a loop is still an error', async () => {
  const source = program('(define (up n) (+ n (up (+ n 1)))) (write (up 0))');
  assert.match((await runScheme(source, { maxDepth: 200_000 })).stderr, 'recursion is too deep');
});

prints(
  'apply gives a rest list of its own',
  `(define (clobber! . items) (when (pair? items) (set-car! items 0) (apply clobber! (cdr items))) items)
   (let ((items (read))) (write (list (apply clobber! items) items (apply max items))))`,
  '((0 2 3) (1 2 3) 3)',
  { input: '(1 2 3)' },
);
prints(
  'apply sees a list that was changed after it was made',
  `(let ((items (list 1 2))) (set-car! (cdr items) 5) (write (apply + items)))`,
  '6',
);

test('apply and a reduced product fail as they do unoptimized', async () => {
  for (const body of [
    '(apply + (cons 1 (read)))',
    '(apply + (list 1 2 3 (read)))',
    '(apply (lambda (a b . c) a) (make-list 1 (read)))',
    '(modulo (+ (* (read) 4294967296) 1) 7)',
    '(modulo (+ (* (string-length (read)) 9007199254740991) (read)) 7)',
    '(modulo (* (string-length (read)) 9007199254740991) 0)',
  ]) {
    const source = program(`(write ${body})`);
    const [plain, optimized] = await Promise.all(
      [0, 2].map((level) => runScheme(source, { level, input: '"text"' })),
    );
    assert.is(plain.status, 70);
    assert.equal(optimized, plain);
  }
});

const fixnum = fc.oneof(fc.maxSafeInteger(), fc.integer(), fc.constant(Number.MAX_SAFE_INTEGER));
const modulus = fc.oneof(
  fc.integer({ min: 1 }),
  fc.integer({ min: 1, max: widestModulus }),
  fc.integer({ min: widestModulus - 9, max: widestModulus }),
);
const floorModulo = (n, m) => ((n % m) + m) % m;

test('a product in doubles is reduced as one in bignums is', () => {
  const agrees = (...operands) => {
    const [a, b, c, m] = operands.map(BigInt);
    return Object.is(productModulo(...operands), Number(floorModulo(a * b + c, m)));
  };
  fc.assert(fc.property(fixnum, fixnum, fixnum, modulus, agrees), { seed: 1, numRuns: 20_000 });
});

test('every reduction agrees with bignums', async () => {
  const cases = fc.sample(fc.tuple(fixnum, fixnum, fixnum, modulus), { seed: 2, numRuns: 300 });
  const source = program(`
    (for-each (lambda (row)
                (let-values (((a b c m) (apply values row)))
                  (write (list (modulo (+ (* a b) c) m) (remainder (+ c (* a b)) m)
                               (bitwise-and m (+ (* a b) c)) (bitwise-and (* a b) #xffffffff)))))
              (read))`);
  const expected = cases.map((row) => {
    const [a, b, c, m] = row.map(BigInt);
    const n = a * b + c;
    return `(${floorModulo(n, m)} ${n % m} ${n & m} ${(a * b) & 0xffffffffn})`;
  });
  const input = `(${cases.map((row) => `(${row.join(' ')})`).join('')})`;
  assert.is(await outputOf(source, { input }), expected.join(''));
});

prints(
  'a fixnum product of other numbers is not taken apart',
  `(let* ((a (read)) (b (read))) (write (modulo (+ (* a b) 9007199254740991) 1000000007)))`,
  `${(2n ** 52n + 9007199254740991n) % 1000000007n}`,
  { input: '1/4 18014398509481984', uses: ['productModulo'] },
);

test.run();
