/** What is packed is seen as before by the printer, by hashing and from JavaScript. */
import { compile } from 'schemec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { runScheme } from '../support/scheme.js';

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

test.run();
