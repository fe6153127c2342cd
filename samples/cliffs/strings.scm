;; The standard procedures on strings and characters.
;; Input: a size, and the number of rounds.
(import (scheme base) (scheme read) (scheme write) (scheme char))

(define size (read))

(define text (make-string size #\a))

(define (work i)
  (let ((all (string-append (string-upcase text) (string-map char-upcase text))) (count 0))
    (string-for-each (lambda (c) (when (char-alphabetic? c) (set! count (+ count 1)))) all)
    (string-copy! all 1 (list->string (string->list text)))
    (+ count (if (string<? all text) 1 0) (if (string-ci=? (substring all 0 size) text) 1 0))))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (work i)) 1000003)))
    ((= i 0) (write sum) (newline)))
