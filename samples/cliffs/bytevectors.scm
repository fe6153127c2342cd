;; Bytevectors, their ports and UTF-8.
;; Input: a size, and the number of rounds.
(import (scheme base) (scheme read) (scheme write))

(define size (read))

(define bytes (make-bytevector size 97))

(define (work i)
  (let ((in (open-input-bytevector (bytevector-append bytes (bytevector-copy bytes))))
        (out (open-output-bytevector)))
    (do ((byte (read-u8 in) (read-u8 in))) ((eof-object? byte)) (write-u8 byte out))
    (bytevector-length (string->utf8 (utf8->string (get-output-bytevector out))))))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (work i)) 1000003)))
    ((= i 0) (write sum) (newline)))
