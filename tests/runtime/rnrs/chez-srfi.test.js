/** Builds some of the libraries of Debian's scheme-chez-srfi from their source, and uses them. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { outputOf } from '../../support/scheme.js';
import { needing } from '../../support/skip.js';

const folder = '/usr/share/r6rs';

// schemec has none of these itself. Between them they include files by a macro, compute with
// syntax-case, and use records, conditions, hashtables and bytevectors.
const source = `#!r6rs
(import (rnrs) (prefix (srfi :0) c:) (prefix (srfi :5 let) five:) (srfi :4) (srfi :25) (prefix (srfi :35) c:)
        (prefix (srfi :45) l:) (srfi :54) (prefix (srfi :99 records) r:) (srfi :127))
(r:define-record-type point #t #t x (y))
(r:define-record-type (spot point) #t #t colour)
(c:define-condition-type &mine c:&error mine? (part mine-part))
(write (list (c:cond-expand ((and schemec srfi-25) 'known) (else 'unknown))
             (five:let (count (n 3) (all '())) (if (zero? n) all (count (- n 1) (cons n all))))
             (s16vector->list (s16vector -1 2))
             (array-ref (array (shape 0 2 0 2) 'a 'b 'c 'd) 1 0)
             (guard (problem ((mine? problem) (mine-part problem))) (raise (c:condition (&mine (part 7)))))
             (l:force (l:lazy (l:eager 8)))
             (cat 3.14159 6 2.)
             (point-y (make-spot 1 2 'red))
             (lseq-realize (lseq-map - '(1 2)))))`;

needing(test, `${folder}/srfi`)('portable R6RS libraries build from their source', async () => {
  assert.is(
    await outputOf(source, { libraryPaths: [folder], level: 1 }),
    '(known (1 2 3) (-1 2) c 7 8 "  3.14" 2 (-1 -2))',
  );
});

test.run();
