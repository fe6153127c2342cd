/** R6RS's libraries: their form, their versions, their files, and how they meet R7RS's. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { outputOf } from '../../support/scheme.js';
import { hostOf, messagesOf } from './expansion.js';

const giving = (name, value) =>
  `#!r6rs (library (${name}) (export (rename (own it))) (import (rnrs base)) (define own '${value}))`;
const run = (source, files = {}) => outputOf(source, { host: hostOf(files), level: 0 });

test('a library is found under the names that R6RS systems give its file', async () => {
  const files = {
    'a.sls': giving('a', 'portable'),
    'a.schemec.sls': giving('a', 'specific'),
    'a.guile.sls': giving('a', 'foreign'),
    'srfi/%3a2/and-let%2a.sls': giving('srfi :2 and-let*', 'escaped'),
    'srfi/:1.sls': giving('srfi :1', 'colon'),
    'b/c.ss': giving('b c (1)', 'chez'),
    'd.sls': giving('d', 'r6rs'),
    'd.scm': "(define-library (d) (export it) (import (scheme base)) (begin (define it 'r7rs)))",
  };
  const names = ['a', 'srfi :2 and-let*', 'srfi :1', 'b c', 'd'];
  const sets = names.map((name, i) => `(rename (${name}) (it it${i}))`).join(' ');
  const source = `(import (rnrs) (scheme write) ${sets}) (write (list it0 it1 it2 it3 it4))`;
  assert.is(await run(source, files), '(specific escaped colon chez r7rs)');
});

test('a version is held against what an import asks for', () => {
  const isTaken = (reference) =>
    messagesOf(`(import (a ${reference}))`, { 'a.sls': giving('a (1 2)', 0) }).length === 0;
  const taken =
    '()|(1)|(1 2)|((>= 1) (<= 2))|((or 0 1))|(and (1) (not (1 3)))|(or (2) (1 (not 1)))';
  const refused = '(2)|(1 2 0)|(1 (>= 3))|(not (1))|(or)|((and 1 2))|(one)';
  assert.equal(
    taken.split('|').filter((each) => !isTaken(each)),
    [],
  );
  assert.equal(refused.split('|').filter(isTaken), []);
  assert.equal(messagesOf('(import (rnrs (6)) (rnrs lists ((>= 6))))'), []);
  assert.match(messagesOf('(import (rnrs (7)))')[0], '(rnrs) has the version (6)');
});

test('for and library wrap an import set', async () => {
  const source = `(import (for (only (rnrs) list) run expand (meta -1)) (scheme write)
                          (prefix (library (only (1))) my:))
                  (write (list my:it))`;
  assert.is(await run(source, { 'only.sls': giving('only (1)', 'odd') }), '(odd)');
});

test('the import decides what a name with two meanings is', async () => {
  const source = `
    (library (six) (export fail make-cell cell-item) (import (rnrs))
      (define-record-type cell (fields item))
      (define (fail) (error 'six "failed" 6)))
    (define-library (seven) (export fail item) (import (scheme base) (prefix (six) six:))
      (begin (define-record-type cell (make-cell item) cell? (item cell-item))
             (define item (six:cell-item (six:make-cell (cell-item (make-cell 7)))))
             (define (fail) (error "failed" (guard (e (#t (error-object-irritants e))) (six:fail))))))
    (import (rnrs) (scheme write) (seven))
    (write (guard (e ((error? e) (list item (condition-message e) (condition-irritants e)))) (fail)))`;
  assert.is(await run(source), '(7 "failed" ((6)))');
});

test("a program's own library is no keyword", async () => {
  const source = `(define-library (books) (export library) (import (scheme base))
                    (begin (define (library . books) books)))
                  (import (scheme base) (scheme write) (books))
                  (library (list 1)) (write (library 2))`;
  assert.is(await run(source), '(2)');
});

for (const [clauses, message] of [
  ['(a b)', '1:37 error: expected a name or (name constructor predicate)'],
  ['a (make-a x) a? (x a-x)', '1:39 error: expected a clause: fields, parent,'],
  ['a (fields x) (fields y)', '1:50 error: this is a second fields'],
  ['a (fields (mutable x a-x))', '1:47 error: expected a name, (immutable'],
  ['a (fields x x)', '1:49 error: a-x is bound twice'],
  ['a (sealed 1)', '1:47 error: expected #t or #f'],
  ['a (parent b)', '1:47 error: b is not the name of a record type'],
  ['a (parent &error) (parent-rtd #f #f)', '1:17 error: a record type cannot have both'],
  ['a (sealed #t)) (define-record-type b (parent a)', '1:82 error: a is sealed'],
  ['a (nongenerative u)) (define-record-type b (fields x) (nongenerative u)', 'has the uid u'],
]) {
  test(`refuses (define-record-type ${clauses})`, () =>
    assert.match(messagesOf(`(import (rnrs)) (define-record-type ${clauses})`)[0], message));
}

test.run();
