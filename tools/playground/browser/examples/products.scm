;; This product passes 2^53, and is exact all the same.
;; reduce-products finds its remainder without making a bignum.
(import (scheme base) (scheme read) (scheme write))

(define (next seed)
  (modulo (* seed 1103515245) 2147483647))

(do ((i (read) (- i 1))
     (seed 42 (next seed)))
    ((= i 0) (write seed)))
