;; A record that never escapes is never made: flatten passes
;; its fields round the loop. Compare the allocations.
(import (scheme base) (scheme read) (scheme write))

(define-record-type point (make-point x y) point?
  (x point-x)
  (y point-y))

(define (step p)
  (make-point (point-y p)
              (modulo (+ (point-x p) (point-y p)) 1000)))

(do ((i (read) (- i 1))
     (p (make-point 0 1) (step p)))
    ((= i 0) (write (point-x p))))
