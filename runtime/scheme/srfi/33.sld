;; SRFI 33: bitwise operations. It is the forerunner of SRFI 151, and gives a field of bits by its
;; size and position.
(define-library (srfi 33)
  (import (scheme base) (schemec arguments)
          (rename (srfi 151) (any-bit-set? any-bits-set?) (every-bit-set? all-bits-set?)))
  (export bitwise-not bitwise-and bitwise-ior bitwise-xor bitwise-eqv bitwise-nand bitwise-nor
          bitwise-andc1 bitwise-andc2 bitwise-orc1 bitwise-orc2
          arithmetic-shift bit-count integer-length bitwise-merge
          bit-set? any-bits-set? all-bits-set? first-set-bit
          extract-bit-field test-bit-field? clear-bit-field replace-bit-field copy-bit-field)
  (begin
    (define (bitwise-merge mask where-clear where-set)
      (check-integers 'bitwise-merge mask where-clear where-set)
      (bitwise-if mask where-set where-clear))

    (define-syntax check-integers
      (syntax-rules ()
        ((_ who i ...) (begin (check-argument who exact-integer? "an exact integer" i) ...))))

    (define-syntax define-on-field
      (syntax-rules ()
        ((_ (name i ...) (operation argument ...))
         (define (name size position i ...)
           (check-natural 'name size)
           (check-natural 'name position)
           (check-integers 'name i ...)
           (operation argument ... position (+ position size))))))

    (define-on-field (extract-bit-field i) (bit-field i))
    (define-on-field (test-bit-field? i) (bit-field-any? i))
    (define-on-field (clear-bit-field i) (bit-field-clear i))
    (define-on-field (replace-bit-field field i) (bit-field-replace i field))
    (define-on-field (copy-bit-field from to) (bit-field-replace-same to from))))
