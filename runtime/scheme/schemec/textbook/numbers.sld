;; The arithmetic of the textbooks' dialect.
(define-library (schemec textbook numbers)
  (import (scheme base) (schemec arguments) (only (srfi 27) random-integer random-real)
          (only (srfi 151)
                bitwise-and bitwise-ior bitwise-xor bitwise-not arithmetic-shift bit-count))
  (export 1+ -1+ (rename -1+ 1-) (rename 1+ add1) (rename -1+ sub1) (rename 1+ inc) (rename -1+ dec)
          cube random exact-rational? exact-nonnegative-integer?
          floor->exact ceiling->exact round->exact truncate->exact
          (rename floor-quotient integer-floor) integer-ceiling integer-round
          (rename truncate-quotient integer-truncate)
          bitwise-and bitwise-ior bitwise-xor bitwise-not arithmetic-shift bit-count)
  (begin
    (define (1+ n) (+ n 1))
    (define (-1+ n) (- n 1))
    (define (cube n) (* n n n))

    (define (random limit)
      (cond ((and (exact-integer? limit) (positive? limit)) (random-integer limit))
            ((and (real? limit) (inexact? limit) (positive? limit)) (* limit (random-real)))
            (else (%wrong-type 'random "a positive integer or inexact real" limit))))

    (define (exact-rational? object) (and (rational? object) (exact? object)))
    (define (exact-nonnegative-integer? object) (and (exact-integer? object) (>= object 0)))

    (define (floor->exact x) (exact (floor x)))
    (define (ceiling->exact x) (exact (ceiling x)))
    (define (round->exact x) (exact (round x)))
    (define (truncate->exact x) (exact (truncate x)))
    (define (integer-ceiling n d) (- (floor-quotient (- n) d)))
    (define (integer-round n d) (round (/ n d)))))
