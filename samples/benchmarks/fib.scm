;; Doubly recursive Fibonacci numbers: procedure calls and small integers. Input: n.
(import (scheme base) (scheme read) (scheme write))

(define (fib n)
  (if (< n 2)
      n
      (+ (fib (- n 1)) (fib (- n 2)))))

(write (fib (read)))
(newline)
