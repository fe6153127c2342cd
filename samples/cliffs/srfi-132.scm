;; SRFI 132: sorting.
;; Input: a size, and the number of rounds.
(import (scheme base) (scheme read) (scheme write) (srfi 132))

(define size (read))

(define (range n)
  (do ((i n (- i 1)) (items '() (cons i items))) ((= i 0) items)))

(define items (range size))
(define mixed (map (lambda (n) (modulo (* n 7919) 10007)) items))

(define (work i)
  (+ (car (list-sort < mixed)) (vector-ref (vector-sort > (list->vector mixed)) 0)))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (work i)) 1000003)))
    ((= i 0) (write sum) (newline)))
