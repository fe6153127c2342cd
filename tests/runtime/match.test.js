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
  ['(a **1 b)', '(1 2 3)', '(list a b)', '((1 2) 3)'],
  ['(a **1)', '()', 'a', 'no'],
  ['((a) =.. 2 b)', '((1) (2) 3)', '(list a b)', '((1 2) 3)'],
  ['(a =.. 2)', '(1 2 3)', 'a', 'no'],
  ['(a =.. 2)', '(1 2 . 3)', 'a', 'no'],
  ['(n a =.. n)', '(2 x y)', 'a', '(x y)'],
  ['(a *.. 1 2 b)', '(1 2 3)', 'a', '(1 2)'],
  ['(a *.. 1 2 b)', '(1)', 'a', 'no'],
  ['#(a (b) *.. 1 2 c d)', '#(1 (2) (3) 4 5)', '(list a b c d)', '(1 (2 3) 4 5)'],
  ['#(a b *.. 1 2)', '#(1 2 3 4)', 'b', 'no'],
  ['#(a b c ...)', '#(1)', 'c', 'no'],
  ['(path *** (? number? n))', '(a (b c) (d (e 1) 2))', '(list path n)', '((a d e) 1)'],
  ["('a *** (? number? n))", '(a (b 1) (a 2))', 'n', '2'],
  ["(_ *** 'z)", '(z (a . z))', "'found", 'no'],
  ['(path *** x)', '(1)', '(list path x)', '(() (1))'],
  ['(verb object place)', '(put it there)', 'object', 'it'],
  ['(object key value)', '(1 2 3)', 'object', '1'],
  ['(struct ...)', '(1 2)', 'struct', '(1 2)'],
]) {
  test(`${pattern} on ${input} gives ${expected}`, async () => {
    const source = program(`(match '${input} (${pattern} ${result}) (_ 'no))`);
    assert.is(await outputOf(source), expected);
  });
}

const withPoints = (expression) => `(import (scheme base) (scheme write) (chibi match))
  (define-record-type point (make-point x y) point? (x point-x) (y point-y))
  (define-record-type line (make-line y) line? (y line-y))
  (write ${expression})`;

test('get! and set! reach the place that a value came from', async () => {
  const place = '(and (get! get) (set! set))';
  const cases = [
    ['1', place, 'new'],
    ['(list 1 2)', `(_ ${place})`, '(1 new)'],
    ['(list 1 2)', `(_ . ${place})`, '(1 . new)'],
    ['(list 1 2 3)', `(_ ... ${place} _)`, '(1 new 3)'],
    ['(list 1 2)', `(_ ... . ${place})`, '(1 2 . new)'],
    ['(vector 1 2)', `#(_ ${place})`, '#(1 new)'],
    ['(vector 1 2 3)', `#(_ ... ${place})`, '#(1 2 new)'],
    ["(list 'a (list 'b 1))", `(_ *** (? number? ${place}))`, '(a (b new))'],
    ['(make-point 1 2)', `($ point _ ${place})`, '#<point x: 1 y: new>'],
    ['(make-point 1 2)', `(@ point (x ${place}))`, '#<point x: new y: 2>'],
  ].map(([value, pattern, result]) => [
    `(let ((v ${value})) (match v (${pattern} (set 'new) (list (get) v))))`,
    `(new ${result})`,
  ]);
  for (const [make, pattern, result] of [
    ['list', '((set! s) ...)', '(0 0 0)'],
    ['list', '((set! s) ... _)', '(0 0 3)'],
    ['vector', '#(_ (set! s) ...)', '#(1 0 0)'],
  ]) {
    const clause = `(${pattern} (for-each (lambda (set) (set 0)) s) v)`;
    cases.push([`(let ((v (${make} 1 2 3))) (match v ${clause}))`, result]);
  }
  const source = withPoints(`(list ${cases.map(([expression]) => expression).join('\n')})`);
  const expected = `(${cases.map(([, result]) => result).join(' ')})`;
  for (const level of [0, 2]) assert.is(await outputOf(source, { level }), expected);
});

test('a record type need not be known until the program runs', async () => {
  const source = withPoints(`
    (let ((p (make-point 1.5 2.5)) (l (make-line 3)))
      (map (lambda (type record)
             (let ((before (point-y p)))
               (match record ((object type (y (and old (set! set)))) (set car) (list before old (point-y p))))))
           (list point line)
           (list p l)))`);
  const expected = '((2.5 2.5 #<procedure>) (#<procedure> 3 #<procedure>))';
  for (const level of [0, 2]) assert.is(await outputOf(source, { level }), expected);
});

test('record fields are matched by name or by place', async () => {
  const patterns = ['(@ point (y b) (x a))', '(object point (x a) (y b))', '(struct point a b)'];
  const uses = patterns.map((each) => `(match (make-point 1 2) ((@ line) 0) (${each} (list a b)))`);
  assert.is(await outputOf(withPoints(`(list ${uses.join(' ')})`)), '((1 2) (1 2) (1 2))');
  const { stderr } = await runScheme(withPoints('(match (make-line 1) ((@ line (x a)) a))'));
  assert.match(stderr, 'match: x is not a field of');
});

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
  ['(match 1 ((a **1 b =.. 2) 1))', 'only one ellipsis'],
  ['(match 1 ((a *** b c) 1))', 'expected (pattern *** pattern)'],
  ['(match 1 ((a =..) 1))', 'expected pattern =.. count'],
  ['(match 1 ((a *.. 1) 1))', 'expected pattern *.. least most'],
  ['(match 1 ((@ point x) 1))', 'expected (@ record-type (field pattern) ...)'],
  ['(match 1 (((get! 1)) 1))', 'take a new variable'],
  ['(match 1 ((= - (set! a)) 1))', 'set! cannot change'],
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
