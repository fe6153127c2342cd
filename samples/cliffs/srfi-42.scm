;; SRFI 42: comprehensions.
;; Input: a size, and the number of rounds.
(import (scheme base) (scheme read) (scheme write) (srfi 42))

(define size (read))

(define (range n)
  (do ((i n (- i 1)) (items '() (cons i items))) ((= i 0) items)))

(define items (range size))

(define (work i)
  (+ (sum-ec (: a items) (:range b 5) (if (odd? a)) (* a b))
     (vector-length (vector-ec (:list a items) a))))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (work i)) 1000003)))
    ((= i 0) (write sum) (newline)))
