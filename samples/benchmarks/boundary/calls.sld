;;; The smallest procedures there are, so that measure.mjs times only the crossing.
(define-library (calls)
  (import (scheme base) (schemec js))
  (export add scale size call-out)
  (begin
    (define (add a b) (+ a b))
    (define (scale x) (* x 1.5))
    (define (size text) (string-length text))

    (define-foreign multiply "Math.imul" integer integer -> integer)
    (define (call-out count)
      (do ((i 0 (+ i 1)) (total 0 (+ total (multiply i 0)))) ((= i count) total)))))
