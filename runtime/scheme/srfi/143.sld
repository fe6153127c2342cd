;; SRFI 143: fixnums. Each operation is the generic one between tests that its operands and its
;; result are not bignums. So the optimizer knows their types, and drops all but the first tests.
(define-library (srfi 143)
  (import (scheme base) (schemec typed-operations)
          (only (srfi 141) balanced/)
          (srfi 151)
          (only (schemec primitives) %fixnum? %wrong-type))
  (export fx-width fx-greatest fx-least
          fixnum? fx=? fx<? fx>? fx<=? fx>=? fxzero? fxpositive? fxnegative? fxodd? fxeven?
          fxmax fxmin fx+ fx- fxneg fx* fxquotient fxremainder fxabs fxsquare fxsqrt
          fx+/carry fx-/carry fx*/carry
          fxnot fxand fxior fxxor
          fxarithmetic-shift fxarithmetic-shift-left fxarithmetic-shift-right
          fxbit-count fxlength fxif fxbit-set? fxcopy-bit fxfirst-set-bit
          fxbit-field fxbit-field-rotate fxbit-field-reverse)
  (begin
    ;; The widest two's-complement range in which no integer is a bignum.
    (define fx-width 53)
    (define fx-greatest 4503599627370495)
    (define fx-least -4503599627370496)

    (define (fixnum? value) (and (%fixnum? value) (<= fx-least value fx-greatest)))

    (define-syntax check
      (syntax-rules ()
        ((_ who i) (unless (%fixnum? i) (%wrong-type who "a fixnum" i)))))

    (define-syntax define-fixnum
      (syntax-rules ()
        ((_ (name i ...) precondition ... value)
         (define (name i ...)
           (check 'name i) ...
           (require 'name . precondition) ...
           (let ((result value))
             (if (%fixnum? result) result (%wrong-type 'name "a fixnum as the result" result)))))))

    (define-syntax require
      (syntax-rules (divisor from)
        ((_ who divisor i) (when (= i 0) (%wrong-type who "a divisor other than zero" i)))
        ((_ who i from low)
         (unless (<= low i 53) (%wrong-type who "a count or index of bits within the width" i)))))

    (define-comparison check fx=? =)
    (define-comparison check fx<? <)
    (define-comparison check fx>? >)
    (define-comparison check fx<=? <=)
    (define-comparison check fx>=? >=)
    (define-checked check (fxzero? i) (zero? i))
    (define-checked check (fxpositive? i) (positive? i))
    (define-checked check (fxnegative? i) (negative? i))
    (define-checked check (fxodd? i) (odd? i))
    (define-checked check (fxeven? i) (even? i))
    (define-folded check fxmax max)
    (define-folded check fxmin min)

    (define-fixnum (fx+ i j) (+ i j))
    (define-fixnum (fx- i j) (- i j))
    (define-fixnum (fx* i j) (* i j))
    (define-fixnum (fxneg i) (- i))
    (define-fixnum (fxquotient i j) (divisor j) (quotient i j))
    (define-fixnum (fxremainder i j) (divisor j) (remainder i j))
    (define-fixnum (fxabs i) (abs i))
    (define-fixnum (fxsquare i) (* i i))

    (define-checked check (fxsqrt i)
      (when (< i 0) (%wrong-type 'fxsqrt "a non-negative fixnum" i))
      (exact-integer-sqrt i))

    (define (with-carry n)
      (if (fixnum? n)
          (values n 0)
          (let-values (((carry low) (balanced/ n (expt 2 fx-width))))
            (values low carry))))

    (define-checked check (fx+/carry i j k) (with-carry (+ i j k)))
    (define-checked check (fx-/carry i j k) (with-carry (- i j k)))
    (define-checked check (fx*/carry i j k) (with-carry (+ (* i j) k)))

    (define-fixnum (fxnot i) (bitwise-not i))
    (define-folded check fxand bitwise-and (() -1))
    (define-folded check fxior bitwise-ior (() 0))
    (define-folded check fxxor bitwise-xor (() 0))
    (define-fixnum (fxarithmetic-shift i count) (count from -53) (arithmetic-shift i count))
    (define-fixnum (fxarithmetic-shift-left i count) (count from 0) (arithmetic-shift i count))
    (define-fixnum (fxarithmetic-shift-right i count) (count from 0) (arithmetic-shift i (- count)))
    (define-fixnum (fxbit-count i) (bit-count i))
    (define-fixnum (fxlength i) (integer-length i))
    (define-fixnum (fxif mask i j) (bitwise-if mask i j))
    (define-fixnum (fxfirst-set-bit i) (first-set-bit i))

    (define-checked check (fxbit-set? index i)
      (when (< index 0) (%wrong-type 'fxbit-set? "a non-negative fixnum" index))
      (bit-set? index i))

    ;; Bit 52 is the sign, so what has changed it must be brought back into the range.
    (define (wrapped n) (let-values (((low carry) (with-carry n))) low))

    (define (fxcopy-bit index i set?)
      (check 'fxcopy-bit index)
      (check 'fxcopy-bit i)
      (require 'fxcopy-bit index from 0)
      (wrapped (copy-bit index i set?)))

    (define-fixnum (fxbit-field i start end) (start from 0) (end from start)
      (bit-field i start end))

    (define-fixnum (fxbit-field-rotate i count start end) (start from 0) (end from start)
      (wrapped (bit-field-rotate i count start end)))

    (define-fixnum (fxbit-field-reverse i start end) (start from 0) (end from start)
      (wrapped (bit-field-reverse i start end)))))
