;; A sum by a recursion that is 500,000 deep.
;; Input: the number of rounds.
(import (scheme base) (scheme read) (scheme write))

(define (range n)
  (do ((i n (- i 1)) (items '() (cons i items))) ((= i 0) items)))

(define (total items) (if (null? items) 0 (+ (car items) (total (cdr items)))))

(define items (range 500000))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (total items)) 1000003)))
    ((= i 0) (write sum) (newline)))
