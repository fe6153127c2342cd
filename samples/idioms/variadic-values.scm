;; Variadic primitives, passed as values.
;; Input: the number of rounds.
(import (scheme base) (scheme read) (scheme write))

(define (range n)
  (do ((i n (- i 1)) (items '() (cons i items))) ((= i 0) items)))

(define (fold-up combine result items)
  (if (null? items) result (fold-up combine (combine result (car items)) (cdr items))))

(define operators (vector + max - min))
(define items (range 30))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (fold-up (vector-ref operators (modulo i 4)) i items)
                       (apply + (map * items items))) 1000003)))
    ((= i 0) (write sum) (newline)))
