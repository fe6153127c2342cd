;; SRFI 60: integers as bits. It is SRFI 151 under other names, but that its lists of bits start
;; with the most significant.
(define-library (srfi 60)
  (import (scheme base) (scheme case-lambda) (schemec arguments) (srfi 151))
  (export bitwise-and bitwise-ior bitwise-xor bitwise-not bitwise-if bit-count integer-length
          first-set-bit bit-set? copy-bit bit-field arithmetic-shift
          integer->list list->integer booleans->integer
          (rename bitwise-and logand) (rename bitwise-ior logior) (rename bitwise-xor logxor)
          (rename bitwise-not lognot) (rename bitwise-if bitwise-merge)
          (rename any-bit-set? logtest) (rename any-bit-set? any-bits-set?)
          (rename bit-count logcount) (rename first-set-bit log2-binary-factors)
          (rename bit-set? logbit?) (rename arithmetic-shift ash)
          (rename bit-field-replace copy-bit-field) (rename bit-field-rotate rotate-bit-field)
          (rename bit-field-reverse reverse-bit-field))
  (begin
    (define integer->list
      (case-lambda
        ((i)
         (check-natural 'integer->list i)
         (reverse (bits->list i)))
        ((i count)
         (check-argument 'integer->list exact-integer? "an exact integer" i)
         (check-natural 'integer->list count)
         (reverse (bits->list i count)))))

    (define (list->integer booleans)
      (check-list 'list->integer booleans)
      (list->bits (reverse booleans)))

    (define (booleans->integer . booleans) (list->integer booleans))))
