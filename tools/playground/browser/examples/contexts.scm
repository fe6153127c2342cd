;; Point at the calls on the last line. 0CFA merges the two
;; calls of same, so each seems to have two targets. Set CFA
;; to 1cfa, and each has its own.
(import (scheme base) (scheme write))

(define (same p) p)

(define first (same (lambda (m) (+ m 1))))

(define second (same (lambda (n) (* n 2))))

(write (first (second 20)))
