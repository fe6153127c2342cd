;; Small expressions through eval.
;; Input: a size, and the number of rounds.
(import (scheme base) (scheme read) (scheme write) (scheme eval))

(define size (read))

(define base (environment '(scheme base)))

(define (work i)
  (do ((n 0 (+ n 1))
       (sum 0 (eval `(let ((x ,sum)) (if (odd? x) (+ x ,n) (+ x 1))) base)))
      ((= n size) sum)))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (work i)) 1000003)))
    ((= i 0) (write sum) (newline)))
