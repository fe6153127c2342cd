/** Short vectors as objects with fields: which change, and that no program can tell. */
import { compile } from 'schemec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { outputOf } from '../../support/scheme.js';

const program = (body) =>
  `(import (scheme base) (scheme read) (scheme write) (srfi 69) (schemec js)) ${body}`;
const hasTuples = async (body, options) =>
  (await compile(program(body), options)).code.includes('new Tuple');
const swap = `(define (swap! v) (let ((a (vector-ref v 0))) (vector-set! v 0 (vector-ref v 1)) (vector-set! v 1 a)))`;
const swapping = (vectors) => `${swap} (define all (list ${vectors})) (for-each swap! all)`;

test('a tuple is a vector to all that meets it', async () => {
  const body = `${swapping('(vector 1 2) (vector 3 4 5) (make-vector 2 (read))')}
    (define table (make-hash-table))
    (hash-table-set! table '#(2 1) 'found)
    (write (list all (map vector? all) (map vector-length all) (apply vector-append all)
                 (equal? all '(#(2 1) #(4 3 5) #(x x))) (equal? '#(2 1) (cadr all))
                 (= (hash (car all)) (hash '#(2 1)))))
    (write (guard (e (#t (error-object-message e))) (vector-ref (car all) 2)))
    (vector-set! (car all) 0 all)
    (write (car all))`;
  assert.ok(await hasTuples(body));
  for (const options of [{ level: 0 }, {}, { checkFacts: true }]) {
    assert.is(
      await outputOf(program(body), { ...options, input: 'x' }),
      '((#(2 1) #(4 3 5) #(x x)) (#t #t #t) (2 3 2) #(2 1 4 3 5 x x) #t #f #t)' +
        '"vector-ref: index out of range:"#0=#((#0# #(4 3 5) #(x x)) 1)',
    );
  }
});

for (const [why, body, options] of [
  ['meets a literal', swapping(`(vector 1 2) '#(3 4)`)],
  ['meets one that was read', swapping('(vector 1 2) (read)')],
  ['meets a long one', swapping('(vector 1 2) (make-vector 7 0)')],
  ['has a computed index', `${swapping('(vector 1 2)')} (write (vector-ref (car all) (read)))`],
  ['reaches JavaScript', `${swapping('(vector 1 2)')} (js-set! (js-global "Math") "x" all)`],
  ['shares its set', swapping('(vector 1 2) (list->vector (read))'), { cfa: 'unify' }],
]) {
  test(`a vector that ${why} stays an array`, async () => {
    assert.not.ok(await hasTuples(body, options));
  });
}

test.run();
