;; Two coroutines that hand control to each other.
;; Input: the number of rounds.
(import (scheme base) (scheme read) (scheme write))

(define other #f)

(define (switch value)
  (call/cc (lambda (k) (let ((next other)) (set! other k) (next value)))))

(set! other (lambda (value) (let count ((n value)) (count (+ (switch n) 1)))))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (switch i)) 1000003)))
    ((= i 0) (write sum) (newline)))
