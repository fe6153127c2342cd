;; ranges sees that i goes from 0 to the length. So it needs
;; no test of its type, for overflow or against the bounds.
(import (scheme base) (scheme read) (scheme write))

(define (count-zeros v)
  (do ((i 0 (+ i 1))
       (n 0 (if (eq? (vector-ref v i) 0) (+ n 1) n)))
      ((= i (vector-length v)) n)))

(write (count-zeros (make-vector (read) 0)))
