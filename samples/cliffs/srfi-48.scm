;; SRFI 48: format.
;; Input: a size, and the number of rounds.
(import (scheme base) (scheme read) (scheme write) (srfi 48))

(define size (read))

(define (work i)
  (do ((n 0 (+ n 1)) (sum 0 (+ sum (string-length (format #f "~a is ~s" n "text")))))
      ((= n size) sum)))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (work i)) 1000003)))
    ((= i 0) (write sum) (newline)))
