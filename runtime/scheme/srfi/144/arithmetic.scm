;; Tests, arithmetic and the elementary functions.

(define (flonum? value) (%flonum? value))

(define (flonum x)
  (cond ((real? x) (inexact x))
        ((number? x) +nan.0)
        (else (%wrong-type 'flonum "a number" x))))

(define-comparison check fl=? =)
(define-comparison check fl<? <)
(define-comparison check fl>? >)
(define-comparison check fl<=? <=)
(define-comparison check fl>=? >=)
(define-flonum (flunordered? x y) (not (and (= x x) (= y y))))
(define-flonum (flinteger? x) (integer? x))
(define-flonum (flzero? x) (zero? x))
(define-flonum (flpositive? x) (positive? x))
(define-flonum (flnegative? x) (negative? x))
(define-flonum (flfinite? x) (< (abs x) +inf.0))
(define-flonum (flinfinite? x) (= (abs x) +inf.0))
(define-flonum (flnan? x) (not (= x x)))
(define-flonum (flnormalized? x) (<= least-normal (abs x) fl-greatest))
(define-flonum (fldenormalized? x) (< 0.0 (abs x) least-normal))

(define (whole who x) (if (integer? x) x (%wrong-type who "a whole flonum" x)))
(define-flonum (flodd? x) (odd? (whole 'flodd? x)))
(define-flonum (fleven? x) (even? (whole 'fleven? x)))

;; As in C, a NaN counts as missing.
(define (greater x y) (if (or (> x y) (not (= y y))) x y))
(define (lesser x y) (if (or (< x y) (not (= y y))) x y))

(define-folded check flmax greater (() -inf.0))
(define-folded check flmin lesser (() +inf.0))
(define-folded check fl+ + (() 0.0))
(define-folded check fl* * (() 1.0))
(define-folded check fl- - ((x) (- x)))
(define-folded check fl/ / ((x) (/ 1.0 x)))

;; JavaScript has no fused multiply-add, so this is done exactly.
(define-flonum (fl+* x y z)
  (cond ((or (not (finite? x)) (not (finite? y)) (zero? x) (zero? y)) (+ (* x y) z))
        ((not (finite? z)) z)
        (else (inexact (+ (* (exact x) (exact y)) (exact z))))))

(define-flonum (flabs x) (abs x))
(define-flonum (flabsdiff x y) (abs (- x y)))
(define-flonum (flposdiff x y) (if (<= x y) 0.0 (- x y)))
(define-flonum (flsgn x) (with-sign 1.0 x))
(define-flonum (flnumerator x) (if (and (finite? x) (not (zero? x))) (numerator x) x))
(define-flonum (fldenominator x) (cond ((finite? x) (denominator x)) ((nan? x) x) (else 1.0)))
(define-flonum (flfloor x) (floor x))
(define-flonum (flceiling x) (ceiling x))
(define-flonum (flround x) (round x))
(define-flonum (fltruncate x) (truncate x))

(define-flonum (flexp x) (exp x))
(define-flonum (flexp-1 x) (%expm1 x))
(define-flonum (flsquare x) (* x x))
(define-flonum (flsqrt x) (%sqrt x))
(define-flonum (flcbrt x) (%cbrt x))
(define-flonum (flhypot x y) (%hypot x y))
(define-flonum (flexpt x y) (%power x y))
(define-flonum (fllog x) (%log x))
(define-flonum (fllog1+ x) (%log1p x))
(define-flonum (fllog2 x) (%log2 x))
(define-flonum (fllog10 x) (%log10 x))

(define-flonum (flexp2 x)
  (if (and (integer? x) (<= -1074 x 1023)) (two-to (exact x)) (%power 2.0 x)))

(define-flonum (make-fllog-base base)
  (unless (> base 1.0) (%wrong-type 'make-fllog-base "a base greater than 1" base))
  (cond ((= base 2.0) fllog2)
        ((= base 10.0) fllog10)
        (else (let ((divisor (%log base)))
                (lambda (x) (/ (fllog x) divisor))))))

(define-flonum (flsin x) (sin x))
(define-flonum (flcos x) (cos x))
(define-flonum (fltan x) (tan x))
(define-flonum (flasin x) (%asin x))
(define-flonum (flacos x) (%acos x))
(define-flonum (flsinh x) (%sinh x))
(define-flonum (flcosh x) (%cosh x))
(define-flonum (fltanh x) (%tanh x))
(define-flonum (flasinh x) (%asinh x))
(define-flonum (flacosh x) (%acosh x))
(define-flonum (flatanh x) (%atanh x))

(define flatan
  (case-lambda
    ((x) (check 'flatan x) (atan x))
    ((y x) (check 'flatan y) (check 'flatan x) (%atan2 y x))))

(define-flonum (flremainder x y) (%remainder x y))

;; x / y may round up to a whole number that the true quotient falls short of.
(define-flonum (flquotient x y)
  (let ((ratio (/ x y)))
    (if (and (integer? ratio) (finite? y) (not (zero? ratio)))
        (with-sign (inexact (truncate (/ (exact x) (exact y)))) ratio)
        (truncate ratio))))

(define-flonum (flremquo x y)
  (cond ((or (not (finite? x)) (nan? y) (zero? y)) (values +nan.0 0))
        ((infinite? y) (values x 0))
        (else (let* ((times (round (/ (exact x) (exact y))))
                     (rest (inexact (- (exact x) (* times (exact y))))))
                (values (if (zero? rest) (with-sign 0.0 x) rest)
                        (remainder times 2147483648))))))
