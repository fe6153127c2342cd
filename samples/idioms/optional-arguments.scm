;; Optional arguments, by a rest list and by case-lambda.
;; Input: the number of rounds.
(import (scheme base) (scheme read) (scheme write) (scheme case-lambda))

(define (scale x . options)
  (let* ((factor (if (pair? options) (car options) 2))
         (more (if (pair? options) (cdr options) '()))
         (offset (if (pair? more) (car more) 0)))
    (unless (and (integer? factor) (integer? offset)) (error "scale: bad options" options))
    (+ (* x factor) offset)))

(define area (case-lambda ((side) (area side side)) ((width height) (* width height))))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (scale i) (scale i 3) (scale i 3 4) (area 3) (area i 2)) 1000003)))
    ((= i 0) (write sum) (newline)))
