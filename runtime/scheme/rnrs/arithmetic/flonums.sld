;; R6RS's flonums: SRFI 144's, with Euclidean division. Here a NaN wins in flmax and flmin.
(define-library (rnrs arithmetic flonums)
  (import (scheme base) (scheme case-lambda) (schemec typed-operations)
          (only (rnrs conditions) &implementation-restriction define-condition-type)
          (rename (except (srfi 144) flmax flmin) (fllog natural-log))
          (only (schemec primitives) %fixnum? %flonum? %remainder %wrong-type))
  (export flonum? real->flonum fixnum->flonum fl=? fl<? fl<=? fl>? fl>=?
          flinteger? flzero? flpositive? flnegative? flodd? fleven? flfinite? flinfinite? flnan?
          flmax flmin fl+ fl* fl- fl/ flabs
          fldiv-and-mod fldiv flmod fldiv0-and-mod0 fldiv0 flmod0 flnumerator fldenominator
          flfloor flceiling fltruncate flround flexp fllog flsin flcos fltan flasin flacos flatan
          flsqrt flexpt
          &no-infinities make-no-infinities-violation no-infinities-violation?
          &no-nans make-no-nans-violation no-nans-violation?)
  (begin
    (define-condition-type &no-infinities &implementation-restriction
      make-no-infinities-violation no-infinities-violation?)

    (define-condition-type &no-nans &implementation-restriction
      make-no-nans-violation no-nans-violation?)

    (define-syntax check
      (syntax-rules ()
        ((_ who x) (unless (%flonum? x) (%wrong-type who "a flonum" x)))))

    (define (real->flonum x)
      (if (real? x) (inexact x) (%wrong-type 'real->flonum "a real number" x)))

    (define (fixnum->flonum i)
      (if (%fixnum? i) (inexact i) (%wrong-type 'fixnum->flonum "a fixnum" i)))

    (define (greater x y) (if (or (> x y) (not (= x x))) x y))
    (define (lesser x y) (if (or (< x y) (not (= x x))) x y))
    (define-folded check flmax greater)
    (define-folded check flmin lesser)

    (define fllog
      (case-lambda
        ((x) (natural-log x))
        ((x base) (/ (natural-log x) (natural-log base)))))

    (define-checked check (flmod x y)
      (let ((rest (%remainder x y)))
        (if (< rest 0.0) (+ rest (abs y)) (abs rest))))

    (define-checked check (flmod0 x y)
      (let ((rest (%remainder x y)) (half (/ (abs y) 2.0)))
        (cond ((>= rest half) (- rest (abs y)))
              ((< rest (- half)) (+ rest (abs y)))
              (else (+ rest 0.0)))))

    (define-checked check (fldiv x y) (round (/ (- x (flmod x y)) y)))
    (define-checked check (fldiv0 x y) (round (/ (- x (flmod0 x y)) y)))
    (define (fldiv-and-mod x y) (values (fldiv x y) (flmod x y)))
    (define (fldiv0-and-mod0 x y) (values (fldiv0 x y) (flmod0 x y)))))
