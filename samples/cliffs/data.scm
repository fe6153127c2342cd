;; Writing, reading and comparing data.
;; Input: a size, and the number of rounds.
(import (scheme base) (scheme read) (scheme write))

(define size (read))

(define (range n)
  (do ((i n (- i 1)) (items '() (cons i items))) ((= i 0) items)))

(define items (range size))
(define datum (map (lambda (n) (list n 'name "text" (vector 1.5 #\a))) items))

(define (work i)
  (let ((out (open-output-string)))
    (write datum out)
    (if (equal? datum (read (open-input-string (get-output-string out)))) 1 0)))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (work i)) 1000003)))
    ((= i 0) (write sum) (newline)))
