import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { datumOf } from '#compiler/syntax/datum.js';
import { deepestNesting, largestSource, readSource } from '#compiler/reader/index.js';
import { decodeSource } from '#compiler/source/decode.js';
import { writeToString } from '#runtime/write.js';

const read = (text) => readSource(decodeSource('a.scm', Buffer.from(text)));
const errorsOf = (text) =>
  read(text).errors.map(({ at, message }) => `${at.line}:${at.column} ${message}`);

function rewritten(text) {
  assert.equal(errorsOf(text), []);
  return read(text)
    .forms.map((form) => writeToString(datumOf(form)))
    .join(' ');
}

for (const [text, expected] of [
  ['[a (b . [c d]) . e]', '(a (b c d) . e)'],
  ['#(1 #u8(0 #xff)) #T #false', '#(1 #u8(0 255)) #t #f'],
  ['#x-1F #e1.5 #b#i11 1e2 -1/2 +i .5', '-31 3/2 3.0 100.0 -1/2 +i 0.5'],
  ['+ - ... -> +a λ', '+ - ... -> +a λ'],
  ['1+ -1+ |a\\x41;\\| b|', '|1+| |-1+| |aA\\| b|'],
  ['#\\a #\\( #\\x41 #\\x #\\Space #\\𝄞', '#\\a #\\( #\\A #\\x #\\space #\\𝄞'],
  ['"a\\tb\\x3bb; \\  \n  c\r\nd"', '"a\\tbλ c\\nd"'],
  ['#| a #| b |# |# 1 #;(2) #; #; 3 4 (5 . #;6 7) ; 8', '1 (5 . 7)'],
  ['A #!fold-case B |C| #\\D #!no-fold-case E', 'A b C #\\D E'],
  ['#0=(a #1=(b) #1# . #0#)', '#0=(a (b) (b) . #0#)'],
  ["#'a #`(#,b #,@c)", '(syntax a) (quasisyntax ((unsyntax b) (unsyntax-splicing c)))'],
  [
    '#!fold-case A #!r6rs B #vu8(1) #\\esc #\\vtab "\\v\\f"',
    'a B #u8(1) #\\escape #\\xb "\\xb;\\xc;"',
  ],
  ['\\x41;b\\x20; a\\x4 ;c\n1.5|53 2|24 1|a|', '|Ab | |a\\\\x4| 1.5 2.0 1 a'],
  ['#!/usr/bin/env schemec\na\f\u00a0b', 'a b'],
]) {
  test(`reads ${JSON.stringify(text)}`, () => assert.is(rewritten(text), expected));
}

for (const [text, ...expected] of [
  ['(define (f x)\n  (let ((y 1)\n    (+ x y)))\n(f 1)', '2:8 this ( is never closed'],
  ['(define (f x)\n  (g x)\n\n(define y 1)', '1:1 this ( is never closed'],
  ['(a))\n(b]', '1:4 this ) closes nothing', '2:3 this ] does not match its opening ('],
  ['(a "b)', '1:4 this string is never closed'],
  ['a #| b', '1:3 this comment is never closed by |#'],
  ['(a . b c) (. a)', '1:4 expected one datum after the dot', /^1:12 a dot can stand only/],
  ["(a ')", "1:4 expected a datum after '"],
  ['"𝄞\\q" #\\foo', '1:3 unknown escape \\q', '1:7 unknown character #\\foo'],
  ['#\\xD800', '1:1 no Unicode character has the code xD800'],
  ['#u8(256)', /^1:5 a bytevector holds only/],
  ['#1# #2=#2#', '1:1 no #1= comes before this #1#', /^1:5 this label stands for nothing/],
  ['1/0', '1:1 this number has no value'],
  ['#tru', /^1:1 cannot read #tru: expected/],
  ['(f “a”)', /^1:4 curly quote “ \(U\+201C\): write " instead/],
  ['{a', /^1:1 braces are reserved/],
  ['#lang racket', '1:1 #lang belongs to Racket, not to R7RS'],
  ["(#')", "1:2 expected a datum after #'"],
  [Buffer.from('; caf\xe9\n"caf\xe9" \xe9', 'latin1'), /^2:5 the byte 0xE9 is/, /^2:8 the byte/],
]) {
  test(`refuses ${JSON.stringify(String(text))}`, () => {
    const errors = errorsOf(text);
    assert.is(errors.length, expected.length, errors.join('\n'));
    errors.forEach((error, i) => assert.match(error, expected[i]));
  });
}

test('a form spans its brackets, and a column counts code points', () => {
  const [, { at }] = read('"𝄞" (a\n b)').forms;
  assert.equal([at.line, at.column, at.file.text.slice(at.start, at.end)], [1, 5, '(a\n b)']);
});

test('says whether more text could mend an error', () => {
  const unfinished = ['(a', '"a', '#|', "'", 'a)', '(#foo', '(a)'].map((t) => read(t).unfinished);
  assert.equal(unfinished, [true, true, true, true, false, false, false]);
});

test('takes nesting up to its limit, and no more', () => {
  const nested = (depth) => '('.repeat(depth) + ')'.repeat(depth);
  assert.equal(errorsOf(nested(deepestNesting)), []);
  assert.match(errorsOf(nested(deepestNesting + 1))[0], 'nesting is deeper than the limit');
});

test('refuses a file that is too large', () => {
  const { errors } = readSource({ path: 'a.scm', text: ' '.repeat(largestSource + 1) });
  assert.match(errors[0].message, '32 MiB');
});

test('reads long lists and long lexemes', () => {
  const items = Array.from({ length: 50_000 }, (_, i) => `${i} name-${i} "${i}" ${i}.5`);
  assert.is(read(`(${items.join(' ')})`).forms[0].items.length, 200_000);
  for (const long of ['a-1'.repeat(5000), '12'.repeat(5000), `"${'a\\n'.repeat(5000)}"`]) {
    assert.is(rewritten(long), long);
  }
});

test.run();
