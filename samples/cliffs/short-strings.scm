;; Short strings, symbols and numbers, each made from another.
;; Input: a size, and the number of rounds.
(import (scheme base) (scheme read) (scheme write))

(define size (read))

(define (work i)
  (do ((n 0 (+ n 1))
       (sum 0 (let ((name (string->symbol (string-append "n" (number->string n) (string #\x)))))
                (+ sum (string-length (symbol->string name)) (string->number (number->string i))))))
      ((= n size) sum)))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (work i)) 1000003)))
    ((= i 0) (write sum) (newline)))
