/** What the code of a macro may not do, and what is said when it goes wrong. */
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { safePrimitives } from '#compiler/sandbox/primitives.generated.js';
import { outputOf } from '../../support/scheme.js';
import { messagesOf } from '../expander/expansion.js';

const imports = '(import (schemec textbook) (schemec js) (only (srfi 151) arithmetic-shift))';

/** The expression is at 3:1, and the macro's use at 4:1. */
function messagesFor(expression) {
  return messagesOf(`${imports}\n(define-syntax m (lambda (form)\n${expression}))\n(m 1 x)`);
}

function assertFails(expression, message) {
  const [error, note] = messagesFor(expression);
  assert.match(error, `4:1 error: the macro m ${message}`, `${expression} gave ${error}`);
  assert.match(note, /^3:\d+ note: the code of m had come to here/, `${expression} gave ${note}`);
}

test('it cannot reach outside, even with a handler', () => {
  const folder = mkdtempSync(join(tmpdir(), 'schemec-'));
  const path = JSON.stringify(join(folder, 'written'));
  for (const [expression, act] of [
    [`(call-with-output-file ${path} newline)`, 'call open-output-file'],
    [`(delete-file ${path})`, 'call delete-file'],
    ['(get-environment-variable "HOME")', 'call get-environment-variable'],
    ['(command-line)', 'call command-line'],
    ['(current-second)', 'call current-second'],
    ['(exit 3)', 'call exit'],
    ['(js-get js-global "Math")', 'reach JavaScript'],
    ["(eval 1 (environment '(scheme base)))", 'use eval'],
  ]) {
    assertFails(`(guard (e (#t 1)) ${expression})`, `cannot ${act}`);
  }
  assert.not(existsSync(JSON.parse(path)));
  rmSync(folder, { recursive: true });
});

test('a file that the system makes up as it is read is empty', async () => {
  const source = `(define-macro (m)
    (and (file-exists? "/proc/self/environ") (char? (read-char (open-input-file "/proc/self/environ")))))
    (write (m))`;
  assert.is(await outputOf(source), '#f');
});

test('it has no primitive of files, the process or JavaScript', () => {
  const names = safePrimitives().map(([name]) => name);
  assert.ok(names.includes('string-append'));
  const risky = /-file$|file-exists|seekable|^%js-|^%eval-|environment|exit|command|jiffy/;
  assert.equal(
    names.filter((name) => risky.test(name)),
    [],
  );
});

test('it has a budget of steps', () => {
  const message = 'does not end within the budget';
  assertFails('(let ((v (make-vector 9999))) (let loop () (vector-fill! v 0) (loop)))', message);
  assertFails('(list-tail (circular-list 1) 1000000000000)', message);
  assertFails('(let square ((n 3)) (square (* n n)))', message);
  const [endless] = messagesOf('(define-macro (m x) `(m (,x ,x)))\n(m 1)');
  assert.match(endless, '2:1 error: the expansion of the macro m never ends');
});

test('it has a budget of memory', () => {
  for (const expression of [
    '(make-vector 1000000000)',
    '(expt 7 (expt 10 12))',
    '(arithmetic-shift 1 100000000000)',
    '(let double ((s "text")) (double (string-append s s)))',
    "(let keep ((all '())) (keep (cons (make-string 100000) all)))",
    '(let share ((n 0) (x (make-string 9999))) (if (< n 99) (share (+ n 1) (cons x x)) (write x)))',
  ]) {
    assertFails(expression, 'needs more memory than the budget');
  }
});

test('what it raises is an error at the use, with the place in its code', () => {
  assertFails('(+ 1 (car 5))', 'raised an error: car: expected a pair, got 5');
  assertFails('(error "no good:" (cadr form))', 'raised an error: no good: 1');
  assertFails("(raise 'up)", 'raised up');
  assertFails('(raise (fold (lambda (n x) (cons x x)) 0 (iota 99)))', 'raised a value too large');
  assertFails('(map (lambda () 1) form)', 'raised an error: lambda: expected 0 arguments, got 1');
  assertFails('(open-input-file "absent")', 'raised an error: open-input-file: cannot find');
});

for (const [expression, ...expected] of [
  [
    '(syntax-case form () ((_ a b) (syntax-violation #f "no good" form #\'b)))',
    '4:6 error: m: no good: x',
    '4:1 note: in this use',
  ],
  ['(syntax-case form () ((_) 1))', '4:1 error: m: this matches no pattern: (m 1 x)', '3:1 note:'],
  ["'car", '4:1 error: the macro m gave the symbol car', '2:18 note: write'],
  ["#`(list '#,car)", '4:1 error: the macro m has put #<procedure> into the program'],
  ['(syntax-case form () ((_ a b) a))', '3:31 error: the pattern variable a is used outside'],
  ["(syntax-case form () ((_ a ...) #'a))", '3:35 error: a is followed by fewer ellipses'],
  ['(lenght form)', '3:2 error: lenght is not defined', 'note: did you mean length?', '4:1 note:'],
  ['(begin (write (syntax->datum form)) 1)', '4:1 warning: a macro wrote: (m 1 x)'],
  ["#'(if)", '4:1 error: malformed if', '3:3 note: in the expansion of the macro m'],
]) {
  test(expression, () => {
    const messages = messagesFor(expression);
    expected.forEach((text, i) => assert.ok(messages[i]?.startsWith(text), messages.join('\n')));
  });
}

for (const [source, expected] of [
  ['(let ((n 1)) (define-syntax m (lambda (form) n)) (m))', '1:46 error: n has no value yet'],
  ['(define-syntax m 5)', '1:18 error: expected a transformer for the macro m, got 5'],
  ['(define-macro (m a) a) (m)', '1:24 error: the macro m raised an error: m: expected 1 argument'],
  [
    '(define-macro (m) (f)) (define (f) (m)) (m)',
    '1:36 error: the macro m raised an error: f: used',
  ],
  ['(syntax-parameterize ((if 1)) 2)', '1:24 error: if is not a syntax parameter'],
  ['(define-syntax m (identifier-syntax 1)) (set! m 2)', '1:47 error: cannot assign the keyword m'],
  ['(import (scheme base)) (define-macro (m) 1)', '1:25 error: define-macro is not defined'],
]) {
  test(source, () => assert.ok(messagesOf(source)[0].startsWith(expected), messagesOf(source)[0]));
}

test.run();
