;; An inexact number is a box, unless floats can keep it as a
;; bare double, and pack-floats can store it as one.
(import (scheme base) (scheme read) (scheme write))

(define (smooth! v)
  (do ((i 1 (+ i 1)))
      ((= i (vector-length v)))
    (vector-set! v i (+ (* 0.5 (vector-ref v i))
                        (* 0.5 (vector-ref v (- i 1)))))))

(define v (make-vector 1000 0.0))
(vector-set! v 0 1.0)

(do ((rounds (read) (- rounds 1)))
    ((= rounds 0) (write (vector-ref v 999)))
  (smooth! v))
