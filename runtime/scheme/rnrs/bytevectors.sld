;; R6RS's bytevectors: R7RS's, seen as integers, floats and text of either endianness.
(define-library (rnrs bytevectors)
  (import (rename (scheme base) (bytevector-copy! copy-into!) (make-bytevector make-bytes)
                  (utf8->string strict-utf8->string))
          (scheme case-lambda) (schemec arguments) (only (schemec core-syntax) %symbol-among)
          (only (schemec primitives)
                arithmetic-shift bitwise-and %bytevector-fill! %float-ref %float-set!
                %decode-all %encode-all))
  (export endianness native-endianness bytevector? make-bytevector bytevector-length bytevector=?
          bytevector-fill! bytevector-copy! bytevector-copy
          bytevector-u8-ref bytevector-s8-ref bytevector-u8-set! bytevector-s8-set!
          bytevector->u8-list u8-list->bytevector
          bytevector-uint-ref bytevector-sint-ref bytevector-uint-set! bytevector-sint-set!
          bytevector->uint-list bytevector->sint-list uint-list->bytevector sint-list->bytevector
          bytevector-u16-ref bytevector-u16-native-ref
          bytevector-u16-set! bytevector-u16-native-set!
          bytevector-s16-ref bytevector-s16-native-ref
          bytevector-s16-set! bytevector-s16-native-set!
          bytevector-u32-ref bytevector-u32-native-ref
          bytevector-u32-set! bytevector-u32-native-set!
          bytevector-s32-ref bytevector-s32-native-ref
          bytevector-s32-set! bytevector-s32-native-set!
          bytevector-u64-ref bytevector-u64-native-ref
          bytevector-u64-set! bytevector-u64-native-set!
          bytevector-s64-ref bytevector-s64-native-ref
          bytevector-s64-set! bytevector-s64-native-set!
          bytevector-ieee-single-ref bytevector-ieee-single-native-ref
          bytevector-ieee-single-set! bytevector-ieee-single-native-set!
          bytevector-ieee-double-ref bytevector-ieee-double-native-ref
          bytevector-ieee-double-set! bytevector-ieee-double-native-set!
          string->utf8 string->utf16 string->utf32 utf8->string utf16->string utf32->string)
  (begin
    (define-syntax endianness
      (syntax-rules ()
        ((_ order) (%symbol-among (big little) order))))

    (define (native-endianness) 'little)

    (define (little? who order)
      (cond ((eq? order 'little) #t)
            ((eq? order 'big) #f)
            (else (%wrong-type who "the endianness big or little" order))))

    (define (check-bytes who bytes) (check-argument who bytevector? "a bytevector" bytes))

    (define (fill-byte who fill)
      (unless (and (exact-integer? fill) (<= -128 fill 255)) (%wrong-type who "a byte" fill))
      (bitwise-and fill 255))

    (define make-bytevector
      (case-lambda
        ((size) (make-bytes size))
        ((size fill) (make-bytes size (fill-byte 'make-bytevector fill)))))

    (define (bytevector=? a b)
      (check-bytes 'bytevector=? a)
      (check-bytes 'bytevector=? b)
      (equal? a b))

    (define (bytevector-fill! bytes fill)
      (check-bytes 'bytevector-fill! bytes)
      (%bytevector-fill! bytes (fill-byte 'bytevector-fill! fill)))

    (define (bytevector-copy! source from target to count)
      (check-natural 'bytevector-copy! from)
      (check-natural 'bytevector-copy! count)
      (copy-into! target to source from (+ from count))))
  (include "bytevectors/numbers.scm" "bytevectors/text.scm"))
