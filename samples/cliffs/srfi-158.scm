;; SRFI 158: generators.
;; Input: a size, and the number of rounds.
(import (scheme base) (scheme read) (scheme write) (srfi 158))

(define size (read))

(define (range n)
  (do ((i n (- i 1)) (items '() (cons i items))) ((= i 0) items)))

(define items (range size))

(define (work i)
  (+ (generator-fold + 0 (gfilter odd? (gmap - (make-iota-generator size))))
     (length (generator->list (make-for-each-generator for-each items)))))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (work i)) 1000003)))
    ((= i 0) (write sum) (newline)))
