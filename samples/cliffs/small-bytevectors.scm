;; Many small bytevectors.
;; Input: a size, and the number of rounds.
(import (scheme base) (scheme read) (scheme write))

(define size (read))

(define (work i)
  (do ((n 0 (+ n 1))
       (sum 0 (let ((bytes (bytevector-append (bytevector 1 2) (make-bytevector 6 3))))
                (+ sum (bytevector-u8-ref (bytevector-copy bytes 1) 0)))))
      ((= n size) sum)))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (work i)) 1000003)))
    ((= i 0) (write sum) (newline)))
