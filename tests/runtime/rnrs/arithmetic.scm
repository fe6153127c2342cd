(import (scheme base) (scheme write) (rnrs arithmetic bitwise) (rnrs arithmetic fixnums)
        (rnrs arithmetic flonums) (only (rnrs conditions) implementation-restriction-violation?))
(include "../srfi/checks.scm")

;; Bits

(check (list (bitwise-not 5) (bitwise-and 6 3) (bitwise-ior 6 3) (bitwise-xor 6 3) (bitwise-if 12 10 5)) (-6 2 7 5 9))
(check (list (bitwise-bit-count 7) (bitwise-bit-count -8) (bitwise-length -9) (bitwise-first-bit-set 24)) (3 -4 4 3))
(check (list (bitwise-bit-set? 4 2) (bitwise-copy-bit 4 0 1) (bitwise-copy-bit -1 1 0)) (#t 5 -3))
(check (list (bitwise-bit-field #b11010 1 4) (bitwise-copy-bit-field #b10001 1 3 #b110)) (#b101 #b10101))
(check (list (bitwise-arithmetic-shift -3 -1) (bitwise-arithmetic-shift-left 1 64) (bitwise-arithmetic-shift-right 9 2))
       (-2 #x10000000000000000 2))
(check (list (bitwise-rotate-bit-field #b0110 0 4 2) (bitwise-reverse-bit-field #b0011 0 3)) (#b1001 #b0110))
(check-fault (bitwise-copy-bit 0 0 #t) "bitwise-copy-bit: expected 0 or 1, got")

;; Fixnums

(define (overflows? thunk) (guard (problem (#t (implementation-restriction-violation? problem))) (thunk) #f))

(check (list (fixnum-width) (- (greatest-fixnum) (least-fixnum)) (fixnum? (expt 2 52))) (53 #x1fffffffffffff #f))
(check (list (fx=? 1 1 2) (fx<? 1 2) (fx>? 1 2) (fx<=? 1 1) (fx>=? 1 2) (fxmax 1 3 2) (fxmin 3 1)) (#f #t #f #t #f 3 1))
(check (list (fxzero? 0) (fxpositive? 0) (fxnegative? -1) (fxodd? 1) (fxeven? 1)) (#t #f #t #t #f))
(check (list (fx+ 1 2) (fx- 1 2) (fx- 4) (fx* -3 4)) (3 -1 -4 -12))
(check (map overflows? (list (lambda () (fx+ (greatest-fixnum) 1)) (lambda () (fx- (least-fixnum)))
                             (lambda () (fx* (greatest-fixnum) (greatest-fixnum)))
                             (lambda () (fxdiv (least-fixnum) -1)) (lambda () (fxarithmetic-shift-left 1 52))
                             (lambda () (fx+ 1.0 1))))
       (#t #t #t #t #t #f))
(check (list (fxdiv -7 2) (fxmod -7 -2) (fxdiv0 7 2) (fxmod0 7 2)) (-4 1 4 -1))
(check (fxdiv-and-mod 7 -2) -3 1)
(check (fxdiv0-and-mod0 8 5) 2 -2)
(check-fault (fxmod 1 0) "fxmod: expected a divisor other than zero, got")
(check (fx+/carry (greatest-fixnum) 1 0) #x-10000000000000 1)
(check (list (fxnot 0) (fxand 6 3) (fxior) (fxxor 6 3) (fxif 12 10 5) (fxbit-count -2) (fxlength 8)) (-1 2 0 5 9 -2 4))
(check (list (fxfirst-bit-set 8) (fxbit-set? 4 2) (fxcopy-bit 4 0 1) (fxbit-field 26 1 4)) (3 #t 5 5))
(check (list (fxcopy-bit-field 17 1 3 6) (fxrotate-bit-field 6 0 4 2) (fxreverse-bit-field 3 0 3)) (21 9 6))
(check (list (fxarithmetic-shift 3 2) (fxarithmetic-shift-right -3 1)) (12 -2))

;; Flonums

(check (list (real->flonum 1/4) (fixnum->flonum 2) (flonum? 1) (fllog 8.0 2.0) (fllog 1.0)) (0.25 2.0 #f 3.0 0.0))
(check (list (flmax 1.0 3.0 2.0) (flmin 1.0 0.5) (flnan? (flmax 1.0 +nan.0)) (flnan? (flmin +nan.0 1.0))) (3.0 0.5 #t #t))
(check (list (fldiv -7.5 2.0) (flmod -7.5 2.0) (fldiv0 7.0 2.0) (flmod0 7.0 2.0)) (-4.0 0.5 4.0 -1.0))
(check (fldiv-and-mod 7.0 -2.0) -3.0 1.0)
(check (fldiv0-and-mod0 -8.0 5.0) -2.0 2.0)
(check-fault (fldiv 1 2.0) "fldiv: expected a flonum, got")
(check (list (no-nans-violation? (make-no-nans-violation)) (no-infinities-violation? (make-no-nans-violation))
             (implementation-restriction-violation? (make-no-infinities-violation)))
       (#t #f #t))

(finish-checks)
