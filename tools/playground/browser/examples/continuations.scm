;; convert-closures makes tagged objects of these
;; continuations, so that their tail calls become one loop.
(import (scheme base) (scheme read) (scheme write))

(define (fib n k)
  (if (< n 2)
      (k n)
      (fib (- n 1)
           (lambda (a)
             (fib (- n 2)
                  (lambda (b) (k (+ a b))))))))

(fib (read) (lambda (answer) (write answer)))
