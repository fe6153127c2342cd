;; The standard procedures on vectors.
;; Input: a size, and the number of rounds.
(import (scheme base) (scheme read) (scheme write))

(define size (read))

(define (range n)
  (do ((i n (- i 1)) (items '() (cons i items))) ((= i 0) items)))

(define items (range size))

(define (work i)
  (let* ((v (list->vector items)) (all (vector-append v (vector-map + v v))) (sum 0))
    (vector-copy! all 1 v)
    (vector-fill! v i)
    (vector-for-each (lambda (n) (set! sum (+ sum n))) (vector-copy all 1))
    (+ sum (length (vector->list v)))))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (work i)) 1000003)))
    ((= i 0) (write sum) (newline)))
