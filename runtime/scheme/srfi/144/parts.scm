;; A flonum's sign, exponent and fraction.

(define (minus? x) (or (< x 0.0) (eqv? x -0.0)))
(define (with-sign x sign) (if (minus? sign) (- (abs x)) (abs x)))

;; Exact from -1074 to 1023. Each factor is in the range where %power gives a whole power exactly.
(define (two-to n)
  (let ((half (quotient n 2)))
    (* (%power 2.0 (inexact half)) (%power 2.0 (inexact (- n half))))))

;; For a finite x other than zero. The logarithm may be rounded across a whole number.
(define (exponent-of x)
  (let ((guess (min (exact (floor (%log2 (abs x)))) 1023)))
    (cond ((< (abs x) (two-to guess)) (- guess 1))
          ((>= (abs x) (* 2.0 (two-to guess))) (+ guess 1))
          (else guess))))

(define (ordinary? x) (and (finite? x) (not (zero? x))))

;; Rounds only once.
(define (scaled x n)
  (cond ((not (ordinary? x)) x)
        ((<= -1074 n 1023) (* x (two-to n)))
        (else (with-sign (inexact (* (exact x) (expt 2 (max -2200 (min n 2200))))) x))))

(define (make-flonum x n)
  (check 'make-flonum x)
  (unless (integer? n) (%wrong-type 'make-flonum "an integer" n))
  (scaled x (exact n)))

(define-flonum (flcopysign x y) (with-sign x y))
(define-flonum (flsign-bit x) (if (minus? x) 1 0))

(define-flonum (fladjacent x y)
  (cond ((or (nan? x) (nan? y)) +nan.0)
        ((= x y) x)
        ((zero? x) (with-sign fl-least y))
        ((infinite? x) (with-sign fl-greatest x))
        (else (let* ((exponent (exponent-of x))
                     (outward? (eq? (< x y) (> x 0.0)))
                     (finer? (and (not outward?) (= (abs x) (two-to exponent))))
                     (step (two-to (max (- exponent (if finer? 53 52)) -1074))))
                (with-sign (if outward? (+ (abs x) step) (- (abs x) step)) x)))))

(define-flonum (flinteger-fraction x)
  (values (truncate x) (with-sign (if (infinite? x) 0.0 (- x (truncate x))) x)))

(define-flonum (flexponent x)
  (cond ((ordinary? x) (inexact (exponent-of x)))
        ((zero? x) -inf.0)
        (else (abs x))))

(define-flonum (flinteger-exponent x)
  (cond ((ordinary? x) (exponent-of x))
        ((zero? x) fl-integer-exponent-zero)
        ((nan? x) fl-integer-exponent-nan)
        (else 2147483647)))

(define-flonum (flnormalized-fraction-exponent x)
  (let ((exponent (if (ordinary? x) (+ (exponent-of x) 1) 0)))
    (values (scaled x (- exponent)) exponent)))
