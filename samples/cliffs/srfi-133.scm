;; SRFI 133: vectors.
;; Input: a size, and the number of rounds.
(import (scheme base) (scheme read) (scheme write) (srfi 133))

(define size (read))

(define (work i)
  (let ((v (vector-unfold (lambda (n) (* n 2)) size)))
    (+ (vector-fold + 0 (vector-reverse-copy v)) (vector-count even? v)
       (vector-binary-search v 10 -) (vector-ref (vector-cumulate + 0 v) 9))))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (work i)) 1000003)))
    ((= i 0) (write sum) (newline)))
