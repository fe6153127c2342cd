;; Rebinding parameters in a loop.
;; Input: the number of rounds.
(import (scheme base) (scheme read) (scheme write))

(define depth (make-parameter 0))
(define width (make-parameter 80 (lambda (n) (max n 10))))

(define (room) (- (width) (depth)))
(define (nested n) (parameterize ((depth (+ (depth) 1)) (width n)) (room)))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (nested i)) 1000003)))
    ((= i 0) (write sum) (newline)))
