/** Calls with many targets share their edges, which must lose no flow and add none. */
import { compile } from 'schemec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { outputOf } from '../../../support/scheme.js';

const wrappers = Array.from({ length: 60 }, (_, i) => `(lambda (f) (lambda () (+ ${i} (f))))`);
const source = `(import (scheme base) (scheme write) (scheme case-lambda))
(define all
  (list ${wrappers.join('\n')}
        (lambda fs (car fs))
        (case-lambda ((f) f) ((f g) (g)))))
(define (call-each all f) (if (null? all) 0 (+ (((car all) f)) (call-each (cdr all) f))))
(define (last all) (if (null? (cdr all)) (car all) (last (cdr all))))
(write (list (call-each all (lambda () 1))
             (call-each (cdr all) (lambda () 2))
             ((last all) 0 (lambda () 'second))))`;

test('the answer is acceptable, and true of the run', async () => {
  assert.is(await outputOf(source, { verify: true, checkFacts: true }), '(1832 1892 second)');
});

test('calls with other counts of arguments stay apart', async () => {
  const { remarks } = await compile(source, { passes: ['cfa'] });
  const lines = remarks.filter(({ message }) => /^only .* is called here/.test(message));
  assert.ok(lines.some(({ at }) => source.startsWith('(g)', at.start)));
});

test.run();
