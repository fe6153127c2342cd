/** What is packed is seen as before by the printer, by hashing, by `eval` and from JavaScript. */
import { readFileSync } from 'node:fs';
import { compile } from 'schemec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { outputOf, runScheme } from '../../support/scheme.js';

const prelude = `(import (scheme base) (scheme read) (scheme write) (srfi 69) (schemec js))
  (define-record-type point (make-point x tag) point? (x x set-x!) (tag tag))
  (define items (make-vector 2 1.0))
  (define point1 (make-point 1.0 1))
  (define factor (read))
  (vector-set! items 0 (* factor (vector-ref items 1)))
  (set-x! point1 (if (exact? factor) (+ factor factor) (* factor (x point1))))
  (set! factor 2.0)`;

function prints(title, body, input, expected) {
  test(title, async () => {
    const source = `${prelude} ${body}`;
    const { remarks } = await compile(source, { remarks: true });
    assert.ok(remarks.some(({ message }) => message.startsWith('packs this vector')));
    assert.ok(remarks.some(({ message }) => message === 'packs the field x of point'));
    const [plain, packed] = await Promise.all(
      [0, 2].map((level) => runScheme(source, { level, input })),
    );
    assert.equal(packed, plain);
    assert.match(packed.stdout + packed.stderr, expected);
  });
}

prints('a record shows a packed flonum', '(write point1)', '3.0', /x: 3\.0 tag: 1>/);
prints('a record shows another value in a packed field', '(write point1)', '3', /x: 6 tag: 1>/);
prints('an error shows a packed vector', '(write point1) (car items)', '3.0', '#(3.0 1.0)');
prints(
  'a packed vector finds its equal in a hash table',
  `(write point1)
   (write (hash-table-ref/default (alist->hash-table '((#(3.0 1.0) . found))) items 'lost))`,
  '3.0',
  'found',
);
prints(
  'JavaScript gets the elements of a packed vector within another',
  '(write point1) (write (js-get (js-object "held" (vector items)) "held"))',
  '3.5',
  '#(#(3.5 1))',
);

test('a macro in evaluated code takes a packed vector apart', async () => {
  const source = `(import (scheme base) (scheme eval) (scheme write))
    (define items (make-vector 2 1.0))
    (vector-set! items 0 (* 3.0 (vector-ref items 1)))
    (write (eval (list 'let-syntax '((open (syntax-rules () ((_ #(a b)) (list a b)))))
                       (list 'open items))
                 (environment '(scheme base))))`;
  const { remarks } = await compile(source, { remarks: true });
  assert.ok(remarks.some(({ message }) => message.startsWith('packs this vector')));
  assert.is(await outputOf(source), '(3.0 1.0)');
});

test('facts that are found after packing hold for a packed field', async () => {
  const [source, expected] = ['scm', 'out'].map((ending) =>
    readFileSync(
      new URL(`../../programs/optimizer/packed-flonums.${ending}`, import.meta.url),
      'utf8',
    ),
  );
  const passes = `shrink dead-code contify shrink cfa initialized inline shrink contify unbox shrink
    pack-floats floats edge-strings`.split(/\s+/);
  assert.fixture(await outputOf(source, { passes, checkFacts: true }), expected);
});

test.run();
