;; Characters through string ports.
;; Input: the number of rounds.
(import (scheme base) (scheme read) (scheme write))

(define text (make-string 5000 #\a))

(define (shout text)
  (let ((in (open-input-string text)) (out (open-output-string)))
    (do ((char (read-char in) (read-char in)))
        ((eof-object? char) (get-output-string out))
      (write-char (if (eqv? (peek-char in) #\a) #\A char) out))))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (string-length (shout text))) 1000003)))
    ((= i 0) (write sum) (newline)))
