;; SRFI 27: random numbers.
;; Input: a size, and the number of rounds.
(import (scheme base) (scheme read) (scheme write) (srfi 27))

(define size (read))

(define (work i)
  (do ((n 0 (+ n 1))
       (sum 0 (if (< (+ (random-integer 1000) (random-real)) 1000) (+ sum 1) sum)))
      ((= n size) sum)))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (work i)) 1000003)))
    ((= i 0) (write sum) (newline)))
