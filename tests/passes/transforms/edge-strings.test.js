/** The pass from IR text to IR text, on the examples, and on what a naive port would get wrong. */
import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { analyze, compile } from 'schemec';
import { deadCode } from '#passes/transforms/dead-code.js';
import { edgeStrings } from '#passes/transforms/edge-strings/index.js';
import { shrink } from '#passes/transforms/shrink/index.js';
import { afterPasses } from '../../support/ir.js';
import { outputOf, runScheme } from '../../support/scheme.js';

const imports = '(import (scheme base) (scheme read) (scheme write) (schemec match))';
const example = (name) =>
  readFileSync(new URL(`../../examples/${name}.scm`, import.meta.url), 'utf8');

function rewrites(title, before, after = before) {
  const main = (blocks) => `(lambda @main (b0 () (let x (read)) (let y (read)) ${blocks})`;
  test(title, () =>
    assert.fixture(
      afterPasses(main(before), edgeStrings, shrink, deadCode),
      afterPasses(main(after)),
    ),
  );
}

rewrites(
  'drops a proved check, and reuses a load',
  `(branch (pair? x) b1 b2))
   (b1 () (check (pair? x) "car") (let a (car x)) (let b (car x)) (let c (cons a b)) (return c))
   (b2 () (return y))`,
  `(branch (pair? x) b1 b2)) (b1 () (let a (car x)) (let c (cons a a)) (return c)) (b2 () (return y))`,
);
rewrites(
  'threads each path past the test that it decides',
  `(branch (pair? x) b1 b2)) (b1 () (let a (read)) (jump b3)) (b2 () (jump b3))
   (b3 () (branch (pair? x) b4 b5)) (b4 () (return y)) (b5 () (return 0))`,
  `(branch (pair? x) b1 b2)) (b1 () (let a (read)) (return y)) (b2 () (return 0))`,
);
rewrites(
  'loads again after a store that may alias',
  `(let a (car x)) (let s (set-car! y 1)) (let b (car x)) (let c (cons a b)) (return c))`,
);

const shortest = {
  'edges-variables': 1,
  'edges-match': 1,
  'edges-two-joins': 2,
  'dataflow-correlated-tests': 1,
};
for (const [name, k] of Object.entries(shortest)) {
  test(`${name} needs k = ${k}`, async () => {
    const source = example(name);
    const keeps = async (options) =>
      (await compile(source, options)).code.includes('never-reached');
    assert.not(await keeps({}));
    assert.ok(await keeps({ disable: ['edge-strings'] }));
    const line = source.split('\n').findLastIndex((text) => text.includes('never-reached')) + 1;
    const finds = async (options) => {
      const { functions } = (await analyze('edges', source, options)).answer.data;
      return functions.some(({ unreachable }) =>
        unreachable.some((at) => at.startsWith(`${line}:`)),
      );
    };
    assert.ok(await finds({ edgeK: k }));
    assert.not(await finds({ edgeK: k - 1 }));
    if (name !== 'edges-two-joins') return;
    assert.ok(await finds({ edgeK: 1, edgeRelevance: 'distinct' }));
  });
}

test('dataflow-constant-loop needs no strings, and no other pass but contify', async () => {
  const keeps = async (options) =>
    (await compile(example('dataflow-constant-loop'), options)).code.includes('never-reached');
  assert.not(await keeps({}));
  assert.not(await keeps({ passes: ['contify', 'edge-strings'], edgeK: 0 }));
  assert.ok(await keeps({ passes: ['contify'] }));
});

const traps = [
  ['a comparison of one operand', '(let ((x (read))) (if (< x) (< x 0) 1))', '5', '#f'],
  ['= is not eqv?', '(let ((x (read))) (if (= x 1) (eqv? x 1) 0))', '1.0', '#f'],
  ['not below is not above', '(let ((x (read))) (if (< x 1) 0 (>= x 1)))', '+nan.0', '#f'],
  ['an even flonum', '(let ((x (read))) (and (even? x) (exact-integer? x)))', '2.0', '#f'],
  [
    'a flonum that is computed twice',
    `(let* ((x (read)) (a (+ x x))) ((if (read) values list) a) (if (eq? a (+ x x)) 'one 'two))`,
    '1.5 #t',
    'two',
  ],
  [
    'what eq? said of an equal number',
    `(let* ((x (read)) (a (+ x x)) (b ((if (read) values list) a)))
       (and (eq? a b) (if (eq? (+ x x) b) 'one 'two)))`,
    '1/3 #t',
    'two',
  ],
  [
    'a store through an alias',
    `(let* ((p (list 1)) (q (if (read) p (list 2))))
       (and (eqv? (car p) 1) (begin (set-car! q 'a) (car p))))`,
    '#t',
    'a',
  ],
  [
    'a store in a callee',
    `(letrec ((p (list 1)) (f (lambda (n) (when (> n 0) (f (- n 1)) (set-car! p n)))))
       (and (eqv? (car p) 1) (begin (f (read)) (car p))))`,
    '3',
    '3',
  ],
  [
    'a parameter that is bound anew',
    `(let loop ((x (read)) (n 0)) (if (pair? x) (loop (cdr x) (+ n 1)) n))`,
    '(a b c)',
    '3',
  ],
  [
    'a continuation that is entered twice',
    `(let ((p (list 0)) (n 0))
       (let ((k (call/cc values)))
         (set! n (+ n 1))
         (if (eqv? (car p) 0) (begin (set-car! p 1) (k k)) n)))`,
    '',
    '2',
  ],
];
// Some need a call that stays one, which a converted closure's would not.
for (const [title, expression, input, expected] of traps) {
  test(`is not misled by ${title}`, async () => {
    for (const checkFacts of [false, true])
      assert.is(
        await outputOf(`${imports} (write ${expression})`, {
          input,
          checkFacts,
          disable: ['convert-closures'],
        }),
        expected,
      );
  });
}

test('--check-facts allows for the empty half of an unboxed number', async () => {
  const source = `${imports} (let ((x (read))) (write (- x (/ x 4.0))))`;
  const options = { passes: ['floats', 'edge-strings'], checkFacts: true, input: '2.0' };
  assert.is(await outputOf(source, options), '1.5');
});

test('the unused double of an exact number is the same each time that it is split', async () => {
  const source = `${imports} (let ((x (read))) (write (/ x 4.0)) (if (read) (write (+ x 0.5))))`;
  const options = { passes: ['floats', 'edge-strings'], checkFacts: true, input: '1 #t' };
  assert.is(await outputOf(source, options), '0.251.5');
});

async function testsRun(body, input, options) {
  const { stderr } = await runScheme(`${imports} ${body}`, {
    input,
    count: true,
    disable: ['dispatch'],
    ...options,
  });
  return JSON.parse(stderr.replace('counts: ', '')).tests;
}

test('a match tests nothing twice', async () => {
  const clauses = [...'abcdefgh'].map((tag) => `(('op '${tag}) '${tag})`).join(' ');
  const program = `(write (match (read) ${clauses}))`;
  const others = await testsRun('(write (read))', 'x');
  // Two pairs, the operator, eight tags and the end of the list.
  assert.is((await testsRun(program, '(op h)')) - others, 12);
  assert.ok((await testsRun(program, '(op h)', { edgeK: 0 })) - others > 24);
});

test('nor after a join with paths that never made the test', async () => {
  const program = `(write (match (read)
    ((0 0 . _) 1) ((_ _ 0 . _) 2) ((1 1 . _) 3) ((_ _ 1 . _) 4) ((0 1 2 . _) 5) ((_ 0 . _) 6) (_ 7)))`;
  const others = await testsRun('(write (read))', 'x');
  // Three pairs, one test of the first item, two of the second and three of the third.
  assert.is((await testsRun(program, '(0 1 2)')) - others, 9);
  const passOptions = { 'edge-strings.graphs': 0 };
  assert.ok((await testsRun(program, '(0 1 2)', { passOptions })) - others > 9);
  for (const [input, expected] of Object.entries({ '(0 1 2)': '5', '(1 0)': '6', '(0)': '7' }))
    assert.is(await outputOf(`${imports} ${program}`, { input, checkFacts: true }), expected);
});

test('a store through one site spares what is known of another', async () => {
  const program = (target) => `${imports}
    (define (f p q) (when (pair? (car p)) (set-car! q 1) (unless (pair? (car p)) (write "changed"))))
    (define a (list (read))) (define b (list (read))) (f a ${target}) (f a ${target})`;
  const keeps = async (target) =>
    (await compile(program(target), { disable: ['inline'] })).code.includes('changed');
  assert.equal([await keeps('b'), await keeps('a')], [false, true]);
});

test('a long chain of correlated tests stays within the budget', async () => {
  const chain = Array.from({ length: 2000 }, (_, i) => `(if (> y 1) (write ${i}))`).join(' ');
  const source = `${imports} (let ((y (read))) ${chain})`;
  const { stats, remarks } = await compile(source, {
    passes: ['shrink', 'edge-strings'],
    emit: 'ssa',
  });
  const [before, after] = ['shrink', 'edge-strings'].map((pass) =>
    stats.find(({ name }) => name === pass),
  );
  assert.ok(after.applied > 100 && after.size < 1.35 * before.size);
  assert.not(remarks.some(({ message }) => message.includes('over its budget')));
});

test.run();
