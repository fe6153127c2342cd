;; SRFI 69: hash tables.
;; Input: a size, and the number of rounds.
(import (scheme base) (scheme read) (scheme write) (srfi 69))

(define size (read))

(define (range n)
  (do ((i n (- i 1)) (items '() (cons i items))) ((= i 0) items)))

(define items (range size))
(define keys (append items (map number->string items) (map list items)))

(define (work i)
  (let ((table (make-hash-table)))
    (for-each (lambda (key) (hash-table-update!/default table key (lambda (n) (+ n 1)) i)) keys)
    (for-each (lambda (key) (hash-table-delete! table key)) items)
    (hash-table-fold table (lambda (key value sum) (+ value sum)) 0)))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (work i)) 1000003)))
    ((= i 0) (write sum) (newline)))
