;; Every call of a tree recursion returns through a continuation.
;; Input: the number of rounds.
(import (scheme base) (scheme read) (scheme write))

(define (paths n return)
  (if (< n 2)
      (return 1)
      (return (+ (call/cc (lambda (k) (paths (- n 1) k)))
                 (call/cc (lambda (k) (paths (- n 2) k)))))))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (call/cc (lambda (k) (paths 25 k)))) 1000003)))
    ((= i 0) (write sum) (newline)))
