;; Symbols that are raised past one guard to another.
;; Input: the number of rounds.
(import (scheme base) (scheme read) (scheme write))

(define (inner n) (guard (e ((string? e) 0)) (+ 1 (raise (if (odd? n) 'odd 'even)))))
(define (outer n) (guard (e ((eq? e 'odd) 1) (else 2)) (inner n)))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (outer i)) 1000003)))
    ((= i 0) (write sum) (newline)))
