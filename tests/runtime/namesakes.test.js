import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { outputOf } from '../support/scheme.js';

for (const level of [0, 2]) {
  test(`an error tells two record types of one name apart at -O${level}`, async () => {
    const source = `(import (scheme base) (scheme write))
      (define (complain get record)
        (guard (error (#t (display (error-object-message error)) (newline))) (get record)))
      (define-record-type <point> (make x) point? (x x-of))
      (define (fresh) (define-record-type point (make x) point? (x x-of)) (cons (make 1) x-of))
      (complain x-of (car (fresh)))
      (complain (cdr (fresh)) (car (fresh)))
      (complain x-of 5)`;
    const plain = 'x-of: expected a record of type point, got';
    const namesake = `${plain} one of another type of that name:`;
    assert.is(await outputOf(source, { level }), `${namesake}\n${namesake}\n${plain}\n`);
  });
}

test.run();
