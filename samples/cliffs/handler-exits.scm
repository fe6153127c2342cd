;; A handler that leaves by a continuation.
;; Input: a size, and the number of rounds.
(import (scheme base) (scheme read) (scheme write))

(define size (read))

(define (work i)
  (do ((n 0 (+ n 1))
       (sum 0 (call/cc
               (lambda (k)
                 (with-exception-handler (lambda (e) (k (+ e sum))) (lambda () (raise n)))))))
      ((= n size) sum)))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (work i)) 1000003)))
    ((= i 0) (write sum) (newline)))
