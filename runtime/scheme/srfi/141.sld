;; SRFI 141: integer division. Each new kind adjusts the floor division of R7RS: it says, from the
;; remainder of that, whether the quotient is one more.
(define-library (srfi 141)
  (import (scheme base) (only (schemec primitives) %wrong-type))
  (export floor/ floor-quotient floor-remainder
          ceiling/ ceiling-quotient ceiling-remainder
          truncate/ truncate-quotient truncate-remainder
          round/ round-quotient round-remainder
          euclidean/ euclidean-quotient euclidean-remainder
          balanced/ balanced-quotient balanced-remainder)
  (begin
    (define-syntax floor-remainder-for
      (syntax-rules ()
        ((_ who n d)
         (begin
           (unless (or (exact-integer? n) (integer? n)) (%wrong-type who "an integer" n))
           (unless (or (exact-integer? d) (integer? d)) (%wrong-type who "an integer" d))
           (when (zero? d) (%wrong-type who "a divisor other than zero" d))
           (modulo n d)))))

    (define-syntax define-division
      (syntax-rules ()
        ((_ (both quotient remainder) (n d r) one-more?)
         (begin
           (define (both n d)
             (let* ((r (floor-remainder-for 'both n d))
                    (q (floor-quotient n d)))
               (if one-more? (values (+ q 1) (- r d)) (values q r))))
           (define (quotient n d)
             (let* ((r (floor-remainder-for 'quotient n d))
                    (q (floor-quotient n d)))
               (if one-more? (+ q 1) q)))
           (define (remainder n d)
             (let ((r (floor-remainder-for 'remainder n d)))
               (if one-more? (- r d) r)))))))

    (define-division (ceiling/ ceiling-quotient ceiling-remainder) (n d r)
      (not (zero? r)))

    (define-division (euclidean/ euclidean-quotient euclidean-remainder) (n d r)
      (negative? r))

    (define-division (round/ round-quotient round-remainder) (n d r)
      (let ((twice (abs (+ r r))))
        (or (> twice (abs d)) (and (= twice (abs d)) (odd? (floor-quotient n d))))))

    (define-division (balanced/ balanced-quotient balanced-remainder) (n d r)
      (if (positive? d) (>= (+ r r) d) (< (+ r r) d)))))
