;; This continuation is only used to leave, so escapes turns
;; each call of it into a jump, and no stack is ever saved.
(import (scheme base) (scheme read) (scheme write))

(define (first-above limit items)
  (call/cc
    (lambda (return)
      (for-each (lambda (x) (when (> x limit) (return x)))
                items)
      0)))

(do ((i (read) (- i 1))
     (sum 0 (+ sum (first-above (modulo i 8) '(1 3 5 7)))))
    ((= i 0) (write sum)))
