/** The passes that make closures and short-lived objects cheap: what each does, and when it declines. */
import { readFileSync } from 'node:fs';
import { compile, optimize } from 'schemec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, runNode } from '../../support/cli.js';
import { outputOf, runScheme } from '../../support/scheme.js';

const sample = (name) =>
  readFileSync(new URL(`../../../samples/benchmarks/${name}.scm`, import.meta.url), 'utf8');
const irOf = async (source, options) => (await compile(source, { emit: 'ssa', ...options })).code;

async function remarksOf(pass, kind, source, options) {
  const { remarks } = await compile(source, { verify: true, ...options });
  return remarks
    .filter((each) => each.pass === pass && each.kind === kind)
    .map(({ message }) => message)
    .join('\n');
}

test('code in continuation-passing style makes no function and spends no fuel', async () => {
  for (const name of ['cpstak', 'cps-trees']) {
    const { code } = await compile(sample(name));
    assert.not.match(code.slice(code.indexOf('// The program')), /\$new|fuel < 0/, name);
  }
});

test('a wrong count is placed at its own call, in a chain of tail calls to tagged closures', async () => {
  const source = `(let ()
  (define (ping n k) (if (<= n) 0 (if (pong 0 k) (ping 0 (lambda (x) 0)))))
  (define (pong n k)
    (if (<= n 0) (k 0) (pong 0 (lambda (x)
                                 (k 0)))))
  (ping 1 (lambda (x) 0))
  (pong 1 (if (zero? (vector-ref (make-vector 1 1) 0)) 0 (lambda () 0))))`;
  const { stderr } = await runScheme(source, { checkFacts: true });
  assert.match(stderr, 'test.scm:5:34: error: lambda: expected 0 arguments, got 1');
});

test('IR with tagged closures is read back as it was printed', async () => {
  const ir = await irOf(sample('cpstak'));
  assert.match(ir, '%closure/');
  assert.fixture((await optimize(ir, { passes: [], verify: true })).code, ir);
});

test('a class that apply or JavaScript may call stays functions', async () => {
  const using = (use) => `(import (scheme base) (scheme read) (scheme write) (schemec js))
    (define (adders n) (if (= n 0) '() (cons (lambda (x) (+ x n)) (adders (- n 1)))))
    (define f (cadr (adders (read))))
    (write (list (f 1) ${use}))`;
  for (const [use, reason] of [
    ['(apply f (read))', 'apply or call/cc may call it'],
    ['(js-call f "call" #f 1)', 'code that is not seen may call it'],
  ]) {
    assert.match(await remarksOf('convert-closures', 'missed', using(use)), reason);
    assert.is(await outputOf(using(use), { input: '3 (1)' }), '(3 3)');
  }
});

test('errors and backtraces do not show how closures are represented', async () => {
  const source = `(define (choose n)
      (case n
        ((0) (lambda (x) (+ n (car x))))
        ((1) (lambda (x y) n))
        ((2) (lambda (x) (+ n ((choose 0) x))))
        ((3) vector-length)
        (else n)))
    (define (run n) (+ 1 ((choose n) n)))
    (write (run (read)))`;
  const options = { backtrace: true, disable: ['inline', 'unroll'] };
  assert.match(await remarksOf('convert-closures', 'applied', source, options), '3 more');
  for (const input of ['0', '1', '2', '3', '4']) {
    const disable = [...options.disable, 'convert-closures'];
    const asFunctions = await runScheme(source, { ...options, input, disable });
    assert.is(asFunctions.status, 70);
    assert.equal(await runScheme(source, { ...options, input }), asFunctions);
  }
});

test('a sort that is used with several built orders calls no unknown procedure', async () => {
  const ir = await irOf(sample('comparators'), { disable: ['convert-closures'] });
  assert.not.match(ir, /\(call \([^@]/);
  assert.match(
    await irOf(sample('comparators'), { disable: ['convert-closures', 'specialize'] }),
    /\(call \([^@]/,
  );
});

test('copies stay within their budget', async () => {
  const passOptions = { 'specialize.growth': 0 };
  assert.match(
    await remarksOf('specialize', 'missed', sample('comparators'), { passOptions }),
    'grown enough',
  );
});

test('contexts find the procedures that arrive inside a record', async () => {
  const source = `(define-record-type monoid (make-monoid zero plus) monoid? (zero zero) (plus plus))
    (define (total m tree)
      (cond ((null? tree) (zero m))
            ((pair? tree) ((plus m) (total m (car tree)) (total m (cdr tree))))
            (else tree)))
    (define tree (read))
    (write (list (total (make-monoid 0 +) tree) (total (make-monoid 1 *) tree)))`;
  assert.match(await irOf(source), '%tag');
  assert.not.match(await irOf(source, { cfa: '1cfa' }), /%tag|\(call \([^@]/);
  assert.is(await outputOf(source, { cfa: '1cfa', input: '(2 (3 4))' }), '(9 24)');
});

test('a closure is not hoisted if a global would keep its data alive', async () => {
  const source = `(define hooks (make-vector 1 #f))
    (let ((data (read))) (vector-set! hooks 0 (lambda () data)))
    (write ((vector-ref hooks 0)))`;
  assert.match(await remarksOf('hoist-closures', 'missed', source), 'keep too much alive');
});

test('a state monad makes no pair for its results', async () => {
  const pairs = async (options) =>
    (await irOf(sample('state-monad'), options)).match(/\(cons /g).length;
  assert.match(await remarksOf('flatten', 'applied', sample('state-monad')), 'cons is never made');
  assert.ok((await pairs()) < (await pairs({ disable: ['flatten'] })));
});

test('a stream is consumed in constant space, at every level', async () => {
  for (const level of [0, 2]) {
    const cwd = folderWith({ 'out.js': (await compile(sample('streams'), { level })).code });
    assert.is(runNode(['--max-old-space-size=24', 'out.js'], { cwd, input: '400000' }).status, 0);
  }
});

test.run();
