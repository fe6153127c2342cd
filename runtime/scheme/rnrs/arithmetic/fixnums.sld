;; R6RS's fixnums have the range of SRFI 143's. A result outside it is an implementation restriction.
(define-library (rnrs arithmetic fixnums)
  (import (scheme base) (scheme case-lambda) (schemec typed-operations) (rnrs arithmetic bitwise)
          (only (rnrs conditions)
                condition make-implementation-restriction-violation make-who-condition
                make-message-condition make-irritants-condition)
          (only (srfi 141) euclidean-quotient euclidean-remainder balanced-quotient
                balanced-remainder)
          (only (srfi 143)
                fx-width fx-least fx-greatest fixnum? fx=? fx<? fx>? fx<=? fx>=? fxzero? fxpositive?
                fxnegative? fxodd? fxeven? fxmax fxmin fx+/carry fx-/carry fx*/carry fxnot fxand
                fxior fxxor fxif fxlength fxfirst-set-bit fxbit-field fxbit-field-reverse)
          (only (schemec primitives) %fixnum? %wrong-type))
  (export fixnum? fixnum-width least-fixnum greatest-fixnum fx=? fx>? fx<? fx>=? fx<=?
          fxzero? fxpositive? fxnegative? fxodd? fxeven? fxmax fxmin fx+ fx* fx-
          fxdiv-and-mod fxdiv fxmod fxdiv0-and-mod0 fxdiv0 fxmod0 fx+/carry fx-/carry fx*/carry
          fxnot fxand fxior fxxor fxif fxbit-count fxlength (rename fxfirst-set-bit fxfirst-bit-set)
          fxbit-set? fxcopy-bit fxbit-field fxcopy-bit-field
          fxarithmetic-shift fxarithmetic-shift-left fxarithmetic-shift-right
          fxrotate-bit-field (rename fxbit-field-reverse fxreverse-bit-field))
  (begin
    (define (fixnum-width) fx-width)
    (define (least-fixnum) fx-least)
    (define (greatest-fixnum) fx-greatest)

    (define-syntax check
      (syntax-rules ()
        ((_ who i) (unless (%fixnum? i) (%wrong-type who "a fixnum" i)))))

    (define (overflow who result)
      (raise (condition (make-implementation-restriction-violation)
                        (make-who-condition who)
                        (make-message-condition "the result is not a fixnum:")
                        (make-irritants-condition (list result)))))

    (define-syntax in-range
      (syntax-rules ()
        ((_ who value)
         (let ((result value))
           (if (and (%fixnum? result) (<= fx-least result fx-greatest))
               result
               (overflow who result))))))

    (define-syntax require
      (syntax-rules (divisor from)
        ((_ who divisor i) (when (= i 0) (%wrong-type who "a divisor other than zero" i)))
        ((_ who i from low)
         (unless (and (<= low i) (< i fx-width))
           (%wrong-type who "a count or index of bits within the width" i)))))

    (define-syntax define-fixnum
      (syntax-rules ()
        ((_ (name i ...) precondition ... value)
         (define-checked check (name i ...)
           (require 'name . precondition) ...
           (in-range 'name value)))))

    (define-fixnum (fx+ i j) (+ i j))
    (define-fixnum (fx* i j) (* i j))

    (define fx-
      (case-lambda
        ((i j) (check 'fx- i) (check 'fx- j) (in-range 'fx- (- i j)))
        ((i) (fx- 0 i))))

    (define-fixnum (fxdiv i j) (divisor j) (euclidean-quotient i j))
    (define-fixnum (fxmod i j) (divisor j) (euclidean-remainder i j))
    (define-fixnum (fxdiv0 i j) (divisor j) (balanced-quotient i j))
    (define-fixnum (fxmod0 i j) (divisor j) (balanced-remainder i j))
    (define (fxdiv-and-mod i j) (values (fxdiv i j) (fxmod i j)))
    (define (fxdiv0-and-mod0 i j) (values (fxdiv0 i j) (fxmod0 i j)))

    (define-fixnum (fxbit-count i) (bitwise-bit-count i))
    (define-fixnum (fxcopy-bit i index bit) (index from 0) (bitwise-copy-bit i index bit))

    (define-checked check (fxbit-set? i index)
      (when (< index 0) (%wrong-type 'fxbit-set? "a non-negative fixnum" index))
      (bitwise-bit-set? i index))

    (define-fixnum (fxcopy-bit-field target start end source) (start from 0) (end from start)
      (bitwise-copy-bit-field target start end source))

    (define-fixnum (fxrotate-bit-field i start end count) (start from 0) (end from start)
      (bitwise-rotate-bit-field i start end count))

    (define-fixnum (fxarithmetic-shift i count) (count from -52) (bitwise-arithmetic-shift i count))

    (define-fixnum (fxarithmetic-shift-left i count) (count from 0)
      (bitwise-arithmetic-shift i count))

    (define-fixnum (fxarithmetic-shift-right i count) (count from 0)
      (bitwise-arithmetic-shift i (- count)))))
