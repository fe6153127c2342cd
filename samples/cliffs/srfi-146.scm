;; SRFI 146: mappings.
;; Input: a size, and the number of rounds.
(import (scheme base) (scheme read) (scheme write) (srfi 128) (srfi 146))

(define size (read))

(define (range n)
  (do ((i n (- i 1)) (items '() (cons i items))) ((= i 0) items)))

(define items (range size))
(define mixed (map (lambda (n) (modulo (* n 7919) 10007)) items))

(define (work i)
  (do ((keys mixed (cdr keys))
       (table (mapping (make-default-comparator)) (mapping-set table (car keys) i)))
      ((null? keys) (apply + (map (lambda (key) (mapping-ref/default table key 0)) items)))))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (work i)) 1000003)))
    ((= i 0) (write sum) (newline)))
