;; A variable that a loop fills with flonums enters that loop with no value at all.
(import (scheme base) (scheme write))

(define (last-product count factor)
  (letrec ((product (begin (do ((i 0 (+ i 1))) ((= i count))
                             (set! product (* 1.5 factor i)))
                           product)))
    product))

(define (attempt count factor)
  (guard (e ((error-object? e) 'too-early))
    (last-product count factor)))

(write (map attempt '(3 0 2) '(2.0 1.0 4)))
(newline)
