;; Several values from a recursive procedure.
;; Input: the number of rounds.
(import (scheme base) (scheme read) (scheme write))

(define (range n)
  (do ((i n (- i 1)) (items '() (cons i items))) ((= i 0) items)))

(define (tally items)
  (if (null? items)
      (values 0 0)
      (let-values (((odds evens) (tally (cdr items))))
        (if (odd? (car items)) (values (+ odds 1) evens) (values odds (+ evens 1))))))

(define items (range 101))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (call-with-values (lambda () (tally items)) (lambda (a b) (- a b))))
                    1000003)))
    ((= i 0) (write sum) (newline)))
