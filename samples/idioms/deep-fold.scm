;; A fold from the right over 300,000 items.
;; Input: the number of rounds.
(import (scheme base) (scheme read) (scheme write))

(define (range n)
  (do ((i n (- i 1)) (items '() (cons i items))) ((= i 0) items)))

(define (fold-back combine result items)
  (if (null? items) result (combine (car items) (fold-back combine result (cdr items)))))

(define items (range 300000))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (fold-back (lambda (x rest) (if (odd? x) (+ rest i) (- rest 1))) 0 items))
                    1000003)))
    ((= i 0) (write sum) (newline)))
