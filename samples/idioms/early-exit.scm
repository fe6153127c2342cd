;; Leaving for-each by call/cc.
;; Input: the number of rounds.
(import (scheme base) (scheme read) (scheme write))

(define (first-above limit items)
  (call/cc
   (lambda (return)
     (for-each (lambda (x) (when (> x limit) (return x))) items)
     0)))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (first-above (modulo i 11) '(1 2 3 4 5 6 7 8 9 10))) 1000003)))
    ((= i 0) (write sum) (newline)))
