;; Random numbers and hashes, whose products pass 2^53.
;; Input: the number of rounds.
(import (scheme base) (scheme read) (scheme write))

(define seed 42)

(define (random!)
  (set! seed (modulo (+ (* seed 1103515245) 12345) 2147483648))
  seed)

(define (times a b) (remainder (* a b) 1000000007))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (times (random!) (random!))) 1000003)))
    ((= i 0) (write sum) (newline)))
