/** The calling convention, and the structuring of awkward graphs. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compile } from 'schemec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, repository, runNode } from '../../support/cli.js';
import { outputOf, runScheme } from '../../support/scheme.js';

const repeat = (count, part) => Array.from({ length: count }, (_, i) => part(i)).join(' ');

test('programs are right when every call is unwound and resumed, and their facts hold', async () => {
  for (const topic of ['control', 'optimizer']) {
    const folder = join(repository, 'tests/programs', topic);
    for (const name of readdirSync(folder).filter((file) => file.endsWith('.scm'))) {
      const [source, expected] = [name, name.replace(/scm$/, 'out')].map((file) =>
        readFileSync(join(folder, file), 'utf8'),
      );
      assert.fixture(await outputOf(source, { stackBudget: 0, checkFacts: true }), expected, name);
    }
  }
});

test('tail calls between unknown procedures keep nothing', async () => {
  const { code } = await compile(`
    (define procedures (vector (lambda (n) (next n)) (lambda (n) (next n))))
    (define (next n) (if (= n 0) 'done ((vector-ref procedures (modulo n 2)) (- n 1))))
    (display (next 10000000))`);
  const cwd = folderWith({ 'out.js': code });
  assert.is(runNode(['--max-old-space-size=24', 'out.js'], { cwd }).stdout, 'done');
});

test('calls through apply and case-lambda stay within the budget of 60,000 words', async () => {
  const { code } = await compile(`
    (define (spread n) (if (= n 0) 'done (apply spread (list (- n 1)))))
    (define choose (case-lambda ((f n) (if (= n 0) 'done (f f (- n 1)))) ((f) f)))
    (display (list (spread 100000) (choose (if (read) choose car) 100000)))`);
  const cwd = folderWith({ 'out.js': code });
  const { stdout, stderr } = runNode(['--stack-size=560', '--no-opt', 'out.js'], { cwd });
  assert.is(stdout, '(done done)', stderr);
});

test('apply takes a million items', async () => {
  assert.is(await outputOf('(display (apply + (make-list 1000000 2)))'), '2000000');
});

test('endless recursion is an error that a handler sees', async () => {
  const source = '(define (f) (+ 1 (f)))';
  const caught = `${source} (display (guard (e (#t (error-object-message e))) (f)))`;
  assert.match(await outputOf(caught, { maxDepth: 50_000 }), 'recursion is too deep');
  assert.is((await runScheme(`${source} (f)`, { maxDepth: 50_000 })).status, 70);
});

test('a frame is charged for the variables of all its branches', async () => {
  const clause = (i) =>
    `((= k ${i}) (let* ((a (* n ${i})) (b (+ a n)) (c (- b a))) (+ c (f (- n 1) k))))`;
  const source = `(define (f n k) (cond ((= n 0) 0) ${repeat(60, clause)})) (display (f 20000 (read)))`;
  assert.is(await outputOf(source, { input: '7' }), '200010000');
});

test('a twin can resume in each of several nested loops', async () => {
  const source = `(define (id x) (if (pair? x) (car (id (cdr x))) x))
    (define (f n)
      (do ((i 0 (+ i (id 1))) (sum 0 (do ((j 0 (+ j (id 1))) (sum sum (do ((k 0 (+ k (id 1))) (sum sum (+ sum (id k))))
                                                                            ((= k j) sum))))
                                         ((= j i) sum))))
          ((= i n) sum)))
    (display (f (read)))`;
  for (const stackBudget of [0, undefined])
    assert.is(await outputOf(source, { stackBudget, input: '10' }), '210');
});

test('a procedure with very many live variables stays linear in size', async () => {
  const count = 600;
  const source = `(define (id x) (if (pair? x) (car (id (cdr x))) x))
    (display (apply + (list ${repeat(count, (i) => `(id ${i})`)})))`;
  const { code } = await compile(source, { level: 0 });
  assert.ok(code.length < 50_000 + 1000 * count);
  assert.is(
    await outputOf(source, { level: 0, stackBudget: 0 }),
    String((count * (count - 1)) / 2),
  );
});

test('loops nested too deep for blocks become cases of a switch', async () => {
  const depth = 80;
  const source = `(define n (read)) (display ${repeat(depth, (i) => `(do ((i 0 (+ i 1)) (r${i} 0 (+ 1`)} 0 ${repeat(depth, (i) => `))) ((= i n) r${depth - 1 - i}))`)})`;
  assert.match((await compile(source)).code, 'switch (point)');
  assert.is(await outputOf(source, { input: '1' }), String(depth));
});

test('literals keep their sharing and their cycles', async () => {
  const source = `(define shared '(#0=(1 "s") #0# #1=#(a #1#) . #2=(z . #2#)))
    (write (list (eq? (car shared) (cadr shared)) (eq? (caddr shared) (vector-ref (caddr shared) 1))
                 (eq? (cdddr shared) (cddddr shared)) '(-0.0 +nan.0 -1/2 -12345678901234567890 #u8(1))))`;
  assert.is(await outputOf(source), '(#t #t #t (-0.0 +nan.0 -1/2 -12345678901234567890 #u8(1)))');
});

test('no text can close a script element', async () => {
  const source = `(display "</script><!--") (display '|</SCRIPT>|)`;
  assert.not.match((await compile(source)).code, /<\/script|<!--/i);
  assert.is(await outputOf(source), '</script><!--</SCRIPT>');
});

test("a program's names hide none that its JavaScript needs", async () => {
  const names =
    'fuel frame point resumed args save Pair callSite Array Math Object t1 loop1 unwind eval'.split(
      ' ',
    );
  const source = `${names.map((name) => `(define ${name} (read))`).join(' ')}
    (define (f n ${names.join(' ')}) (if (= n 0) (vector ${names.join(' ')}) (car (list (f (- n 1) ${names.join(' ')})))))
    (display (vector-length (f 3 ${names.join(' ')})))`;
  for (const level of [0, 2])
    assert.is(await outputOf(source, { level, stackBudget: 0 }), String(names.length));
});

test.run();
