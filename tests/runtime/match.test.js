/**
 * The matcher. The programs in tests/programs/match cover what it shares with Guile's, and are
 * checked against Guile here. The rest of this file covers where it goes further, and its errors.
 */
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { repository } from '../support/cli.js';
import { outputOf, runScheme } from '../support/scheme.js';
import { needing } from '../support/skip.js';

const folder = join(repository, 'tests/programs/match');

for (const name of readdirSync(folder).filter((each) => each.endsWith('.scm'))) {
  needing(test, 'guile')(`Guile prints what ${name} is expected to`, () => {
    const path = join(folder, name);
    const guile = spawnSync('guile', ['--no-auto-compile', '--r7rs', path], { encoding: 'utf8' });
    assert.is(guile.stdout, readFileSync(path.replace(/scm$/, 'out'), 'utf8'));
  });
}

const program = (expression, library = '(schemec match)') =>
  `(import (scheme base) (scheme write) ${library})\n(write ${expression})`;

for (const [pattern, input, result, expected] of [
  ['(a ... b . c)', '(1 2 3 . 4)', '(list a b c)', '((1 2) 3 4)'],
  ['(a ... . (? number? n))', '(1 2 . 3)', '(list a n)', '((1 2) 3)'],
  ['(a ... b c)', '(1)', 'a', 'no'],
  ['(a ..1 b)', '(1 2 3)', '(list a b)', '((1 2) 3)'],
  ['(a ..1 b)', '(1)', 'a', 'no'],
  ['#(a ... b)', '#(1)', '(list a b)', '(() 1)'],
  ['#(a ... b)', '#(1 2 3)', '(list a b)', '((1 2) 3)'],
  ['#(a ..1)', '#(1 2)', 'a', '(1 2)'],
  ['#(a ..1)', '#()', 'a', 'no'],
  ['(not 1 2)', '3', "'neither", 'neither'],
  ['(not 1 2)', '2', "'neither", 'no'],
  ['(or (a) b)', '(1)', '(list a b)', '(1 #f)'],
  ['`(f ,@rest)', '(f 1 2)', 'rest', '(1 2)'],
  ['`(f ,@rest)', '(f 1 . 2)', 'rest', 'no'],
  ['`(f ,@(a b) end)', '(f 1 2 end)', '(list a b)', '(1 2)'],
  ['`(let ((,name ,value) ...) ,body ..1)', '(let ((a 1)) b)', '(list name body)', '((a) (b))'],
  ['`#(,a ___ end)', '#(1 2 end)', 'a', '(1 2)'],
]) {
  test(`${pattern} on ${input} gives ${expected}`, async () => {
    const source = program(`(match '${input} (${pattern} ${result}) (_ 'no))`);
    assert.is(await outputOf(source), expected);
  });
}

test('the expressions of match-letrec see its variables', async () => {
  const parity = `(match-letrec (((even odd) (list (lambda (n) (or (= n 0) (odd (- n 1))))
                                                   (lambda (n) (and (> n 0) (even (- n 1)))))))
                    (list (even 10) (odd 10)))`;
  assert.is(await outputOf(program(parity)), '(#t #f)');
});

test('its three names can be imported together', async () => {
  const libraries = '(schemec match) (chibi match) (ice-9 match)';
  assert.is(await outputOf(program("(match '(1) ((a) a))", libraries)), '1');
});

test('a value that no clause matches is named, at the match', async () => {
  const { status, stderr } = await runScheme(program("(match '(1 2) ((a) a))"));
  assert.is(status, 70);
  assert.match(stderr, 'match: no matching pattern for (1 2)');
  assert.match(stderr, 'test.scm:2:8');
});

test('a record pattern with too many fields is an error', async () => {
  const source = program(`(let () (define-record-type box (make-box x) box? (x unbox))
                            (match (make-box 1) (($ box a b) b)))`);
  assert.is((await runScheme(source)).status, 70);
});

test('hundreds of clauses and variables expand', async () => {
  const numbers = Array.from({ length: 300 }, (_, n) => n);
  const clauses = numbers.map((n) => `(('op${n} (or (a) a)) (+ a ${n}))`).join('\n');
  const wide = numbers.map((n) => `v${n}`).join(' ');
  const source = program(`(match (make-list 300 '(op299 1)) ((${wide}) (match v299 ${clauses})))`);
  assert.is(await outputOf(source), '300');
});

for (const [form, message] of [
  ['(match 1)', 'at least one clause'],
  ['(match 1 (a))', 'expected (pattern body ...)'],
  ['(match 1 (a (=> next)))', 'expected (pattern (=> name) body ...)'],
  ['(match 1 ((?) 1))', 'expected (? predicate pattern ...)'],
  ['(match 1 ((= car) 1))', 'expected (= procedure pattern)'],
  ['(match 1 (($) 1))', 'expected ($ record-type pattern ...)'],
  ['(match 1 ((not) 1))', 'expected (not pattern ...)'],
  ['(match 1 ((or a . b) 1))', 'expected (or pattern ...)'],
  ['(match 1 ((and a . b) 1))', 'expected (and pattern ...)'],
  ['(match 1 ((... a) 1))', 'an ellipsis must follow a pattern'],
  ['(match 1 ((a ... ...) 1))', 'an ellipsis must follow a pattern'],
  ['(match 1 ((... ...) 1))', 'an ellipsis must follow a pattern'],
  ['(match 1 ((a ... b ...) 1))', 'only one ellipsis'],
  ['(match 1 (#(a ... (b) ..1) 1))', 'only one ellipsis'],
  ['(match 1 ((a ,b) 1))', 'unquote outside a quasi-pattern'],
  ['(match 1 (`,@a 1))', 'unquote-splicing outside a list'],
  ['(match 1 ((a *** b) 1))', 'not supported'],
  ['(match 1 (((set! a)) 1))', 'not supported'],
  ['(match-let ((a)) 1)', 'expected ((pattern expression) ...)'],
]) {
  test(`${form} is a syntax error`, async () => {
    const { status, stderr } = await runScheme(program(form));
    assert.is(status, 1);
    assert.match(stderr, /^test.scm:2:\d+: error/);
    assert.match(stderr, message);
  });
}

test.run();
