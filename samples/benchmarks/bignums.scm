;; Large exact numbers: digits of pi by a spigot and by Machin's formula, Mersenne primes, and a
;; sum of fractions. Input: the number of digits.
(import (scheme base) (scheme read) (scheme write))

;; Keeps pi = (q x + r) / t, where x is the rest of a series and lies between 3 and 4.
(define (spigot-pi count)
  (let loop ((q 1) (r 0) (t 1) (k 1) (digits 0) (count count))
    (if (= count 0)
        digits
        (let ((digit (quotient (+ (* 3 q) r) t)))
          (if (= digit (quotient (+ (* 4 q) r) t))
              (loop (* 10 q) (* 10 (- r (* digit t))) t k (+ (* 10 digits) digit) (- count 1))
              (let ((odd (+ k k 1)))
                (loop (* q k) (* (+ q q r) odd) (* t odd) (+ k 1) digits count)))))))

(define (scaled-arctangent-of-reciprocal n scale)
  (let loop ((power (quotient scale n)) (divisor 1) (sum 0))
    (if (zero? power)
        sum
        (loop (quotient power (- (* n n))) (+ divisor 2) (+ sum (quotient power divisor))))))

(define (machin-pi count)
  (let* ((guard-digits 12)
         (scale (expt 10 (+ count guard-digits -1))))
    (quotient (- (* 16 (scaled-arctangent-of-reciprocal 5 scale))
                 (* 4 (scaled-arctangent-of-reciprocal 239 scale)))
              (expt 10 guard-digits))))

(define (prime? n)
  (let loop ((divisor 2))
    (or (> (square divisor) n)
        (and (positive? (remainder n divisor)) (loop (+ divisor 1))))))

;; The Lucas-Lehmer test, for an odd prime exponent.
(define (mersenne-prime? exponent)
  (let ((candidate (- (expt 2 exponent) 1)))
    (do ((steps (- exponent 2) (- steps 1))
         (s 4 (modulo (- (square s) 2) candidate)))
        ((= steps 0) (zero? s)))))

(define (mersenne-exponents limit)
  (let loop ((n limit) (found '()))
    (cond ((< n 3) found)
          ((and (prime? n) (mersenne-prime? n)) (loop (- n 1) (cons n found)))
          (else (loop (- n 1) found)))))

(define (harmonic n)
  (do ((k 1 (+ k 1))
       (sum 0 (+ sum (/ 1 k))))
      ((> k n) sum)))

(define (show . items)
  (write items)
  (newline))

(let* ((count (read))
       (pi (spigot-pi count))
       (digits (number->string pi))
       (sum (harmonic count)))
  (show 'pi (substring digits 0 20) (substring digits (- count 20) count))
  (show 'formulas-agree (= pi (machin-pi count)))
  (show 'mersenne (mersenne-exponents (quotient count 3)))
  (show 'harmonic (floor (* sum (expt 10 20))) (modulo (denominator sum) 1000003)))
