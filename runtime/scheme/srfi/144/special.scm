;; The gamma, error and Bessel functions, by their series, continued fractions and recurrences.

;; The sum of a first term and those that (next term k) gives for k from 1, until they vanish in it.
(define (series first next)
  (let loop ((sum first) (term first) (k 1.0))
    (let ((term (next term k)))
      (if (> (abs term) (* 1e-17 (abs sum))) (loop (+ sum term) term (+ k 1.0)) sum))))

;; sin(pi x), which is exactly zero at whole numbers.
(define (sin-pi x)
  (let ((nearest (round x)))
    (* (if (odd? nearest) -1.0 1.0) (sin (* fl-pi (- x nearest))))))

;; What Stirling's formula lacks of log gamma(x), for x from 12. The factors are Bernoulli numbers
;; B(2k) over 2k(2k - 1).
(define (stirling-rest x)
  (do ((factors '(1/156 -691/360360 1/1188 -1/1680 1/1260 -1/360 1/12) (cdr factors))
       (sum 0.0 (+ (/ sum (* x x)) (car factors))))
      ((null? factors) (/ sum x))))

(define (positive-gamma x)
  (cond ((> x 172.0) +inf.0)
        ((integer? x) (do ((k 2 (+ k 1)) (product 1 (* product k))) ((>= k x) (inexact product))))
        (else (stirling-gamma x))))

;; The power is taken in halves, since the whole of it overflows before gamma does.
(define (stirling-gamma x)
  (if (< x 12.0)
      (/ (stirling-gamma (+ x 1.0)) x)
      (let ((root (%power x (- (* 0.5 x) 0.25))))
        (* (* root (exp (- x))) root (%sqrt fl-2pi) (exp (stirling-rest x))))))

(define-flonum (flgamma x)
  (cond ((> x 0.0) (positive-gamma x))
        ((zero? x) (/ 1.0 x))
        ((or (integer? x) (not (finite? x))) +nan.0)
        ((< x -170.0) (let-values (((size sign) (flloggamma x))) (* sign (exp size))))
        (else (/ fl-pi (* (sin-pi x) (positive-gamma (- 1.0 x)))))))

(define (positive-log-gamma x)
  (cond ((< x 1e-300) (- (%log x)))
        ((< x 12.0) (%log (positive-gamma x)))
        (else (+ (* (- x 0.5) (- (%log x) 1.0)) (* 0.5 (- (%log fl-2pi) 1.0)) (stirling-rest x)))))

(define-flonum (flloggamma x)
  (cond ((not (finite? x)) (values (abs x) 1.0))
        ((> x 0.0) (values (positive-log-gamma x) 1.0))
        ((integer? x) (values +inf.0 (if (eqv? x -0.0) -1.0 1.0)))
        (else (let ((sine (sin-pi x)))
                (values (- fl-log-pi (%log (abs sine)) (positive-log-gamma (- 1.0 x)))
                        (with-sign 1.0 sine))))))

;; exp(-x^2). The square of `near` is exact, so no error is magnified.
(define (gaussian x)
  (let ((near (/ (round (* x 65536.0)) 65536.0)))
    (* (exp (- (* near near))) (exp (* (- near x) (+ near x))))))

(define (erf-near-zero x)
  (* fl-2/sqrt-pi (gaussian x) (series x (lambda (term k) (/ (* term 2.0 x x) (+ k k 1.0))))))

;; Laplace's continued fraction, for x from 1.
(define (erfc-far-out x)
  (if (> x 28.0)
      0.0
      (do ((k (+ 12.0 (round (/ 220.0 (* x x)))) (- k 1.0))
           (tail x (+ x (/ (* 0.5 k) tail))))
          ((= k 0.0) (/ (gaussian x) (* fl-gamma-1/2 tail))))))

(define-flonum (flerf x)
  (if (>= (abs x) 1.0) (with-sign (- 1.0 (erfc-far-out (abs x))) x) (erf-near-zero x)))

(define-flonum (flerfc x)
  (cond ((>= x 1.0) (erfc-far-out x))
        ((<= x -1.0) (- 2.0 (erfc-far-out (- x))))
        (else (- 1.0 (erf-near-zero x)))))

;; From here on, Hankel's expansion of the orders 0 and 1 converges to a flonum's precision.
(define far-out 25.0)

;; J(n, x) and Y(n, x), for n of 0 or 1.
(define (hankel n x)
  (let loop ((k 1) (term 1.0) (p 1.0) (q 0.0))
    (let ((term (/ (* term (- (* 4 n n) (square (- (* 2 k) 1)))) (* (if (odd? k) 8 -8) k x))))
      (cond ((< (abs term) 1e-18)
             (let* ((sum (+ (sin x) (cos x)))
                    (gap (- (sin x) (cos x)))
                    (cosine (if (= n 0) sum gap))
                    (sine (if (= n 0) gap (- sum)))
                    (divisor (* fl-gamma-1/2 (%sqrt x))))
               (values (/ (- (* p cosine) (* q sine)) divisor)
                       (/ (+ (* p sine) (* q cosine)) divisor))))
            ((odd? k) (loop (+ k 1) term p (+ q term)))
            (else (loop (+ k 1) term (+ p term) q))))))

;; The order n of either kind, from the orders 0 and 1. It ends early if that overflows.
(define (recur-upward n x order-0 order-1)
  (let loop ((k 0) (here order-0) (next order-1))
    (if (or (= k n) (infinite? here))
        here
        (loop (+ k 1) next (- (* (/ (* 2 (+ k 1)) x) next) here)))))

;; The sum over k of (weight k) J(k, x), by Miller's method: the recurrence is run down from an
;; order so high above `n` and x that its start does not matter, and J0 + 2 J2 + 2 J4 + ... is 1.
(define (sum-of-first-kind n x weight)
  (let* ((reach (max n (exact (ceiling x))))
         (top (+ reach 30 (exact (ceiling (* 12.0 (%cbrt (inexact reach))))))))
    (let loop ((k top) (here 1.0) (above 0.0) (sum 0.0) (unit 0.0))
      (if (> (abs here) 1e100)
          (let ((shrunk (lambda (y) (* y (two-to -330)))))
            (loop k (shrunk here) (shrunk above) (shrunk sum) (shrunk unit)))
          (let ((sum (+ sum (* (weight k) here))))
            (if (= k 0)
                (/ sum (+ unit here))
                (loop (- k 1) (- (* (/ (* 2 k) x) here) above) here sum
                      (if (even? k) (+ unit here here) unit))))))))

;; For n from 0 and a finite x from 0.
(define (first-kind n x)
  (cond ((and (> n 200) (< (* n (%log (/ (* fl-e x) (* 2 n)))) -750.0)) 0.0)
        ((< x 1.0)
         (series (do ((k 1 (+ k 1)) (term 1.0 (/ (* term 0.5 x) k))) ((> k n) term))
                 (lambda (term k) (/ (* term -0.25 x x) (* k (+ k n))))))
        ((and (> x far-out) (< n x))
         (let-values (((j0 y0) (hankel 0 x)) ((j1 y1) (hankel 1 x))) (recur-upward n x j0 j1)))
        (else (sum-of-first-kind n x (lambda (k) (if (= k n) 1.0 0.0))))))

;; For n from 0 and a finite x above 0. Neumann's series give the orders 0 and 1 by the first kind.
(define (second-kind n x)
  (define logarithm (+ (%log x) (- fl-euler fl-log-2)))
  (define (sign k) (if (even? (quotient k 2)) 1.0 -1.0))
  (define (weight-0 k) (cond ((= k 0) logarithm) ((odd? k) 0.0) (else (/ (* -4.0 (sign k)) k))))
  (define (weight-1 k)
    (cond ((= k 0) (/ -1.0 x))
          ((= k 1) (- logarithm 1.0))
          ((even? k) 0.0)
          (else (/ (* -4.0 k (sign k)) (- (* k k) 1)))))
  (cond ((> x far-out)
         (let-values (((j0 y0) (hankel 0 x)) ((j1 y1) (hankel 1 x))) (recur-upward n x y0 y1)))
        ((< x 1e-10) (recur-upward n x (* fl-2/pi logarithm) (/ (- fl-2/pi) x)))
        (else (recur-upward n x
                            (* fl-2/pi (sum-of-first-kind 0 x weight-0))
                            (* fl-2/pi (sum-of-first-kind 0 x weight-1))))))

(define (check-bessel who n x)
  (unless (exact-integer? n) (%wrong-type who "an exact integer" n))
  (check who x))

(define (flfirst-bessel n x)
  (check-bessel 'flfirst-bessel n x)
  (let ((size (cond ((finite? x) (first-kind (abs n) (abs x))) ((nan? x) x) (else 0.0))))
    (if (and (odd? n) (not (eq? (< n 0) (minus? x)))) (- size) size)))

(define (flsecond-bessel n x)
  (check-bessel 'flsecond-bessel n x)
  (let ((size (cond ((zero? x) -inf.0)
                    ((= x +inf.0) 0.0)
                    ((> x 0.0) (second-kind (abs n) x))
                    (else +nan.0))))
    (if (and (odd? n) (< n 0)) (- size) size)))
