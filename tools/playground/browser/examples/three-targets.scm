;; The cubic framework's example. Point at (f n): under 0cfa
;; it has three targets. Now set CFA to rta, which adds twice
;; as its value is taken, and to arity, which adds unused too.
(import (scheme base) (scheme read) (scheme write))

(define (inc i) (+ i 1))
(define (dec j) (- j 1))
(define (ide k) k)
(define (twice m) (* m 2))
(define (unused u) u)

(define (foo n f)
  (when (= n 0) (set! f ide))
  (f n))

(define spare (list twice))
(define x (read))
(write (if (> x 0) (foo x inc) (foo x dec)))
(write (length spare))
