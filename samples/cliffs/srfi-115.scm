;; SRFI 115: regular expressions.
;; Input: a size, and the number of rounds.
(import (scheme base) (scheme read) (scheme write) (srfi 115))

(define size (read))

(define (range n)
  (do ((i n (- i 1)) (items '() (cons i items))) ((= i 0) items)))

(define items (range size))
(define text (apply string-append (map (lambda (n) "ab 12 ") items)))
(define digits (regexp '(+ numeric)))

(define (work i)
  (+ (length (regexp-extract digits text)) (string-length (regexp-replace-all digits text "n"))))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (work i)) 1000003)))
    ((= i 0) (write sum) (newline)))
