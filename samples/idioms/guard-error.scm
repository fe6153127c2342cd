;; Errors that guard catches.
;; Input: the number of rounds.
(import (scheme base) (scheme read) (scheme write))

(define (checked n) (if (odd? n) (error "odd:" n) n))

(define (attempt n)
  (guard (e ((error-object? e) (car (error-object-irritants e))))
    (checked n)))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (attempt i)) 1000003)))
    ((= i 0) (write sum) (newline)))
