;; A guard under which nothing is raised.
;; Input: the number of rounds.
(import (scheme base) (scheme read) (scheme write))

(define (attempt n) (guard (e ((symbol? e) 0)) (if (< n 0) (raise 'negative) (+ n 1))))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (attempt i)) 1000003)))
    ((= i 0) (write sum) (newline)))
