;; Lines through string ports.
;; Input: a size, and the number of rounds.
(import (scheme base) (scheme read) (scheme write))

(define size (read))

(define (work i)
  (let ((out (open-output-string)))
    (do ((n 0 (+ n 1))) ((= n size)) (write-string "line " out) (display n out) (newline out))
    (let ((in (open-input-string (get-output-string out))))
      (do ((line (read-line in) (read-line in)) (sum 0 (+ sum (string-length line))))
          ((eof-object? line) sum)))))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (work i)) 1000003)))
    ((= i 0) (write sum) (newline)))
