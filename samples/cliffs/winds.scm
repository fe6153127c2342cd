;; Winds, handlers and promises.
;; Input: a size, and the number of rounds.
(import (scheme base) (scheme read) (scheme write) (scheme lazy))

(define size (read))

(define (work i)
  (do ((n 0 (+ n 1))
       (sum 0 (dynamic-wind
               (lambda () #f)
               (lambda ()
                 (with-exception-handler (lambda (e) (+ e sum))
                                         (lambda () (raise-continuable (force (delay n))))))
               (lambda () #f))))
      ((= n size) sum)))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (work i)) 1000003)))
    ((= i 0) (write sum) (newline)))
