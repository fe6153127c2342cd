;; SRFI 41: streams.
;; Input: a size, and the number of rounds.
(import (scheme base) (scheme read) (scheme write) (srfi 41))

(define size (read))

(define (work i)
  (stream-fold + 0 (stream-take size (stream-filter odd? (stream-map - (stream-from i))))))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (work i)) 1000003)))
    ((= i 0) (write sum) (newline)))
