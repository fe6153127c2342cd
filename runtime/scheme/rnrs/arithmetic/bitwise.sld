;; R6RS's bitwise operations: SRFI 151's, under other names and with operands in another order.
(define-library (rnrs arithmetic bitwise)
  (import (scheme base) (schemec checks) (srfi 151) (only (schemec primitives) %wrong-type))
  (export bitwise-not bitwise-and bitwise-ior bitwise-xor bitwise-if bitwise-bit-count
          (rename integer-length bitwise-length) (rename first-set-bit bitwise-first-bit-set)
          bitwise-bit-set? bitwise-copy-bit (rename bit-field bitwise-bit-field)
          bitwise-copy-bit-field (rename arithmetic-shift bitwise-arithmetic-shift)
          bitwise-arithmetic-shift-left bitwise-arithmetic-shift-right
          bitwise-rotate-bit-field (rename bit-field-reverse bitwise-reverse-bit-field))
  (begin
    (define (bitwise-bit-count i) (if (negative? i) (bitwise-not (bit-count i)) (bit-count i)))
    (define (bitwise-bit-set? i index) (bit-set? index i))

    (define (bitwise-copy-bit i index bit)
      (unless (memv bit '(0 1)) (%wrong-type 'bitwise-copy-bit "0 or 1" bit))
      (copy-bit index i (eqv? bit 1)))

    (define (bitwise-copy-bit-field target start end source)
      (bit-field-replace target source start end))

    (define (bitwise-arithmetic-shift-left i count)
      (check-natural 'bitwise-arithmetic-shift-left count)
      (arithmetic-shift i count))

    (define (bitwise-arithmetic-shift-right i count)
      (check-natural 'bitwise-arithmetic-shift-right count)
      (arithmetic-shift i (- count)))

    (define (bitwise-rotate-bit-field i start end count)
      (check-natural 'bitwise-rotate-bit-field count)
      (bit-field-rotate i count start end))))
