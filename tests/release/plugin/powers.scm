(define (power n) (if (= n 0) 1 (* (power (- n 1)) 2)))
(write (list (power 70) (* (sqrt 2.25) 2)))
