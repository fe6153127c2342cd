/** Which library a name means: ours or the user's, and from which file. */
import { compile } from 'schemec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { outputOf } from '../../support/scheme.js';
import { hostOf, messagesOf } from './expansion.js';

const own = (name, imports = '') =>
  `(define-library (${name}) (import (scheme base) ${imports}) (export first)
     (begin (define (first x) 'own)))`;
const using = (names, expression = "(first '(ours))") =>
  `(import (scheme base) (scheme write) ${names}) (write ${expression})`;
const run = (source, files = {}, options = {}) =>
  outputOf(source, { host: hostOf(files), level: 0, ...options });

for (const name of ['(srfi :1)', '(srfi :1 lists)', '(srfi srfi-1)', '(scheme list)']) {
  test(`${name} is (srfi 1)`, async () => assert.is(await run(using(name)), 'ours'));
}

test('other spellings reach sublibraries, cond-expand and the files of a user', async () => {
  assert.equal(messagesOf('(import (srfi :41 streams primitive) (srfi :146 hash))'), []);
  const asks = "(cond-expand ((library (srfi :999)) 'no) ((library (srfi :13)) 'yes))";
  assert.is(await run(using('', asks)), 'yes');
  assert.is(await run(using('(srfi :999 x)'), { 'srfi/999.sld': own('srfi 999') }), 'own');
  const files = { 'srfi/srfi-1.sld': own('srfi srfi-1', '(srfi 1)') };
  assert.is(await run(using('(srfi srfi-1)'), files), 'own');
});

for (const path of ['a/b.sls', 'a/b.scm']) {
  test(`finds ${path}`, async () =>
    assert.is(await run(using('(a b)'), { [path]: own('a b') }), 'own'));
}

test('a .scm file that is no library is passed over', async () => {
  const files = { 'a.scm': '(display 1)', 'lib/a.sld': own('a'), 'b.scm': '(', 'srfi/1.scm': '1' };
  assert.is(await run(using('(a)'), files, { libraryPaths: ['lib'] }), 'own');
  assert.is(await run(using('', '(cond-expand ((library (b)) 1) (else 2))'), files), '2');
  assert.equal(messagesOf(using('(srfi 1)'), files), []);
});

test("a user's copy wins, while our libraries keep to ours", async () => {
  const files = { 'srfi/125.sld': own('srfi 125') };
  const source = using('(srfi 125) (srfi 69)', '(list (first 1) (hash-table? (make-hash-table)))');
  assert.is(await run(source, files), '(own #t)');
  assert.equal(messagesOf(source, files), []);
});

test('a fixed library hides a file with a warning, unless files are preferred', async () => {
  const files = { 'srfi/1.sld': own('srfi 1') };
  assert.equal(messagesOf(using('(srfi 1)'), files), [
    '1:38 warning: the (srfi 1) that comes with schemec hides srfi/1.sld',
    'note: --prefer-files takes the file instead',
  ]);
  assert.is(await run(using('(srfi 1)'), files), 'ours');
  assert.is(await run(using('(srfi 1)'), files, { preferFiles: true }), 'own');
});

test('a copy that rests on another Scheme yields to ours, with a warning', async () => {
  const files = { 'scheme/list.sld': own('scheme list', '(chibi)') };
  assert.is(await run(using('(scheme list)'), files), 'ours');
  assert.match(messagesOf(using('(scheme list)'), files)[1], 'cannot find the library (chibi)');
});

test('SRFI 13 and (scheme base) go together in either order', async () => {
  const uses = `(write (list (string-map char-upcase "abc" 1) (string-map (lambda (a b) b) "ab" "cd")
    (string-index "abc" #\\c) (string-upcase "abc")))`;
  for (const names of ['(scheme base) (srfi 13)', '(srfi 13) (scheme base)']) {
    const source = `(import ${names} (scheme char) (scheme write)) ${uses}`;
    assert.is(await run(source), '("BC" "cd" 2 "ABC")');
  }
});

test('eval carries the fixed libraries and those that the program names', async () => {
  const source = using(
    '(scheme eval) (scheme read)',
    `(map (lambda (name) (guard (e (else (error-object-message e))) (environment name) 'found))
          (list '(scheme box) (read) (read)))`,
  );
  const output = await run(source, {}, { input: '(srfi 64) (srfi 115)' });
  assert.match(output, /^\(found found "eval: cannot find .* name it in the program's text/);
  const { code } = await compile(source, { emit: 'ast' });
  assert.not.match(code, 'regexp-matches');
});

test('a rule with several templates is an error only when it is chosen', () => {
  const macro = '(define-syntax m (syntax-rules () ((_) 1 2) ((_ x) x)))';
  assert.match(messagesOf(`${macro} (m 1)`)[0], 'warning: expected a rule');
  assert.ok(messagesOf(`${macro} (m)`).some((line) => line.includes('error:')));
});

test.run();
