;; Ratios, roots, powers and rounding.
;; Input: a size, and the number of rounds.
(import (scheme base) (scheme read) (scheme write) (scheme inexact))

(define size (read))

(define (work i)
  (do ((n 1 (+ n 1))
       (sum 0 (let-values (((root rest) (exact-integer-sqrt n)) ((q r) (floor/ i n)))
                (+ sum root rest q r (gcd n i) (expt n 2) (round (+ (/ n 3) (/ i 7)))
                   (exact (floor (sqrt (inexact n))))))))
      ((> n size) sum)))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (work i)) 1000003)))
    ((= i 0) (write sum) (newline)))
