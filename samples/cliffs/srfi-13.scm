;; SRFI 13 and 14: strings and sets of characters.
;; Input: a size, and the number of rounds.
(import (scheme base) (scheme read) (scheme write)
        (only (srfi 13) string-join string-tokenize string-count string-contains string-pad
              string-trim-both string-reverse string-delete)
        (srfi 14))

(define size (read))

(define (range n)
  (do ((i n (- i 1)) (items '() (cons i items))) ((= i 0) items)))

(define items (range size))
(define words (map number->string items))

(define (work i)
  (let ((text (string-join words " ")))
    (+ (length (string-tokenize text)) (string-count text char-set:digit)
       (string-contains text (number->string size)) (string-length (string-pad text 20))
       (string-length (string-trim-both (string-reverse (string-delete #\1 text)))))))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (work i)) 1000003)))
    ((= i 0) (write sum) (newline)))
