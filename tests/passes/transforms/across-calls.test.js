/** Edge strings across calls, and integers through loops and calls: what goes, and what must stay. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { analyze, compile } from 'schemec';
import { runScheme } from '../../support/scheme.js';

const imports = '(import (scheme base) (scheme read) (scheme write))';
const separately = { disable: ['inline', 'contify', 'unroll'] };

async function codeOf(body, options) {
  const { code } = await compile(`${imports} ${body}`, { verify: true, ...options });
  return code.split('// The program')[1].replace(/\nrunProgram[^]*/, '');
}

/** It does just what the unoptimized program does, and its proofs hold. */
async function agrees(body, inputs, options = {}) {
  for (const input of inputs) {
    const run = (more) => runScheme(`${imports} ${body}`, { input, ...more });
    const expected = await run({ level: 0 });
    assert.equal(await run(options), expected, input);
    assert.equal(await run({ ...options, checkFacts: true }), expected, input);
  }
}

const slowPaths = /index out of range|small exact integer|\badd\(|subtract\(|numericEqual|typeof i/;
const counters = {
  'up to a length, by =': `(define (show v) (do ((i 0 (+ i 1))) ((= i (vector-length v))) (write (vector-ref v i))))
    (show (read))`,
  'down from a length': `(let ((v (read)))
    (do ((i (vector-length v) (- i 1))) ((= i 0)) (write (vector-ref v (- i 1)))))`,
  'up to a constant, by =': `(let ((v (make-vector 9 (read)))) (do ((i 0 (+ i 1))) ((= i 9)) (write (vector-ref v i))))`,
  'up to the size that a vector was made with': `(let* ((n (vector-length (read))) (v (make-vector n 0)))
    (do ((i 0 (+ i 1))) ((= i n)) (vector-set! v i i)) (write v))`,
  'through a recursion': `(define (show v i)
      (unless (= i (vector-length v)) (show v (+ i 1)) (write (vector-ref v i))))
    (show (read) 0)`,
};
for (const [title, body] of Object.entries(counters)) {
  test(`a counter ${title} needs no test`, async () => {
    assert.not.match(await codeOf(body), slowPaths);
    assert.match(await codeOf(body, { disable: ['ranges'] }), slowPaths);
    await agrees(body, ['#(a b c)', '#()']);
  });
}

const overruns = {
  'starts past its limit':
    '(do ((i 2 (+ i 1))) ((= i (vector-length v))) (write (vector-ref v i)))',
  'steps over its limit': '(do ((i 0 (+ i 2))) ((= i (vector-length v))) (write (vector-ref v i)))',
  'looks ahead': '(do ((i 0 (+ i 1))) ((= i (vector-length v))) (write (vector-ref v (+ i 1))))',
  'walks a vector that is replaced':
    '(do ((i 0 (+ i 1))) ((= i (vector-length v))) (write (vector-ref v i)) (set! v (vector)))',
  'is called once from past its limit': `(define (f v i)
      (unless (= i (vector-length v)) (write (vector-ref v i)) (f v (+ i 1)) (write i)))
    (f v 0) (f v 2)`,
};
for (const [title, body] of Object.entries(overruns)) {
  test(`a counter that ${title} keeps its check`, async () => {
    const program = `(define v (read)) ${body}`;
    assert.match(
      (await runScheme(`${imports} ${program}`, { input: '#(a)' })).stderr,
      'out of range',
    );
    await agrees(program, ['#(a)', '#(a b)']);
  });
}

const variable = `(define (variable? x) (and (pair? x) (eq? (car x) '?) (pair? (cdr x))))`;

test('what a predicate found inside its argument holds in its caller', async () => {
  const body = `${variable} (let ((x (read))) (write (if (variable? x) (car (cdr x)) 0)))`;
  assert.not.match(await codeOf(body, separately), 'expected a pair');
  assert.match(
    await codeOf(body, { disable: [...separately.disable, 'call-edges'] }),
    'expected a pair',
  );
  await agrees(body, ['(? a)', '(?)', '1'], separately);
});

test('but not once the field has been written', async () => {
  const body = `${variable}
    (let* ((x (read)) (is (variable? x))) (set-cdr! x 1) (write (if is (car (cdr x)) 0)))`;
  await agrees(body, ['(? a)', '(a)'], separately);
});

test('a recursive search returns #f or a pair', async () => {
  const body = `(define (find x)
      (and (pair? x) (if (eq? (car x) 'key) x (or (find (car x)) (find (cdr x))))))
    (let ((found (find (read)))) (when found (write (cdr found))))`;
  assert.not.match(await codeOf(body), 'expected a pair');
  assert.match(await codeOf(body, { disable: ['call-edges'] }), 'expected a pair');
  await agrees(body, ['(a (b key c))', '(a)', '1']);
});

const sizes = `(define (size x)
    (cond ((null? x) 0) ((symbol? x) 1) ((pair? x) (+ (size (car x)) (size (cdr x)))) (else 2)))
  (define (main x) (write (if (pair? x) (size x) (size (read)))))
  (for-each main (read))`;

test('a call enters past the tests that its caller has decided', async () => {
  const options = { disable: ['inline', 'specialize'] };
  const { remarks } = await compile(`${imports} ${sizes}`, options);
  assert.ok(remarks.some(({ message }) => message === 'enters past 3 tests of size'));
  await agrees(sizes, ['((a (b) 1) a 1) () (a)'], options);
});

test('the report has strings into a callee and out of one', async () => {
  const ask = async (name, body) => (await analyze(name, `${imports} ${body}`, separately)).answer;
  assert.match((await ask('edges', sizes)).text, /after size is called from \S+, the test at/);
  const body = `${variable} (let ((x (read))) (write (if (variable? x) (if (pair? x) 1 2) 0)))`;
  assert.match((await ask('edges', body)).text, /after variable\? returns #t to \S+, the test at/);
  const { acrossCalls } = (await ask('edge-study', body)).data;
  assert.ok(acrossCalls.outward > 0 && acrossCalls.settledAcross > acrossCalls.settledWithin);
});

test('a clause that a helper rules out is a warning', async () => {
  const messagesFor = async (clauses) => {
    const source = `${imports} ${variable} (let ((x (read))) (write (cond ${clauses} (else 0))))`;
    return (await compile(source, { inspect: true })).diagnostics.map(({ message }) => message);
  };
  const dead = ['this clause of cond can never be taken'];
  assert.equal(await messagesFor('((pair? x) (car x)) ((variable? x) (list x))'), dead);
  assert.equal(await messagesFor('((variable? x) (list x)) ((pair? x) (car x))'), []);
});

test.run();
