;; Rest lists that go to apply.
;; Input: the number of rounds.
(import (scheme base) (scheme read) (scheme write))

(define (total . numbers) (apply + numbers))
(define (largest first . others) (apply max first others))
(define (logged f) (lambda arguments (apply f arguments)))
(define difference (logged (lambda (a b) (- a b))))

(define lists (vector '(1 2 3) '(4 5) '(6 7 8 9 10)))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (total i 1 2) (largest 3 i 5) (difference i 1)
                       (apply total (vector-ref lists (modulo i 3)))) 1000003)))
    ((= i 0) (write sum) (newline)))
