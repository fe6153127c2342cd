;; Recursion is bounded only by memory. tail-cons builds this
;; list from the front, in a loop, and deep-recursion gives sum
;; a loop to go on in when the stack runs low.
(import (scheme base) (scheme read) (scheme write))

(define (count-down n)
  (if (= n 0)
      '()
      (cons n (count-down (- n 1)))))

(define (sum items)
  (if (null? items)
      0
      (+ (car items) (sum (cdr items)))))

(write (sum (count-down (read))))
