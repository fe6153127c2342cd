;; SRFI 1: lists.
;; Input: a size, and the number of rounds.
(import (scheme base) (scheme read) (scheme write) (srfi 1))

(define size (read))

(define (range n)
  (do ((i n (- i 1)) (items '() (cons i items))) ((= i 0) items)))

(define items (range size))
(define mixed (map (lambda (n) (modulo (* n 7919) 10007)) items))

(define (work i)
  (let-values (((odds evens) (partition odd? mixed)))
    (+ (fold + 0 odds) (reduce max 0 evens) (count < items mixed) (last (take items size))
       (length (append-map list (filter-map (lambda (n) (and (odd? n) n)) (iota size))))
       (length (delete 5 (fold-right cons '() items))) (list-index zero? (append odds '(0))))))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (work i)) 1000003)))
    ((= i 0) (write sum) (newline)))
