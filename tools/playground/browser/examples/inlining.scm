;; specialize copies fold for each use, and inline then puts
;; each procedure where it is called. What is left is loops.
(import (scheme base) (scheme read) (scheme write))

(define (fold step sum n)
  (if (= n 0)
      sum
      (fold step (step n sum) (- n 1))))

(define (compose f g)
  (lambda (x) (f (g x))))

(define (summing f)
  (lambda (x sum) (+ sum (f x))))

(define n (read))
(define (last-digit x) (remainder x 10))

(write (list (fold (summing (compose square last-digit)) 0 n)
             (fold max 0 n)))
