;; SRFI 151: bits.
;; Input: a size, and the number of rounds.
(import (scheme base) (scheme read) (scheme write) (srfi 151))

(define size (read))

(define (work i)
  (do ((n 0 (+ n 1))
       (x i (let* ((x (bitwise-xor x (bitwise-and (arithmetic-shift x 13) #xffffffff)))
                   (x (bitwise-xor x (arithmetic-shift x -17))))
              (bitwise-xor x (bitwise-and (arithmetic-shift x 5) #xffffffff)))))
      ((= n size) (bit-count x))))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (work i)) 1000003)))
    ((= i 0) (write sum) (newline)))
