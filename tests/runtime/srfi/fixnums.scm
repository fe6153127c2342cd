;; SRFI 143, fixnums, and SRFI 141, division.
(import (scheme base) (scheme write) (only (srfi 1) append-map filter iota) (srfi 141) (srfi 143))
(include "checks.scm")

(define (each procedures . operands) (map (lambda (f) (apply f operands)) procedures))

(check (list (= fx-greatest (- (expt 2 (- fx-width 1)) 1) (fxnot fx-least))
             (map fixnum? (list fx-least fx-greatest (+ fx-greatest 1) (- fx-least 1) 1.0)))
       (#t (#t #t #f #f #f)))
(check (each (list fx=? fx<? fx>? fx<=? fx>=? fxmax fxmin fxand fxior fxxor) 3 6 6 7)
       (#f #f #f #t #f 7 3 2 7 4))
(check (each (list fxzero? fxpositive? fxnegative? fxodd? fxeven? fxneg fxabs fxsquare fxbit-count
                   fxlength fxfirst-set-bit)
             -12)
       (#f #f #t #f #t 12 12 144 3 4 2))
(check (each (list fx+ fx- fx* fxquotient fxremainder fxarithmetic-shift fxarithmetic-shift-left
                   fxarithmetic-shift-right)
             -7 2)
       (-5 -9 -14 -3 -1 -28 -28 -2))
(check (list (fxand) (fxif 12 10 5) (fxbit-set? 1 2) (fxcopy-bit 2 1 #t) (fxbit-field 45 2 5)
             (fxbit-field-rotate 6 1 0 3) (fxbit-field-reverse 6 0 3) (= (fxcopy-bit 52 0 #t) fx-least))
       (-1 9 #t 5 3 5 3 #t))
(check (fxsqrt 32) 5 7)
(check (fx+/carry fx-greatest 1 0) -4503599627370496 1)
(check (fx-/carry 5 2 1) 2 0)
(check (fx*/carry fx-least fx-least 3) 3 2251799813685248)
(check-fault (fx+ 1 1.0) "fx+: expected a fixnum, got")
(check-fault (fx<? 2 1 0 'a) "fx<?: expected a fixnum, got")
(check-fault (fx* fx-greatest 4) "fx*: expected a fixnum as the result, got")
(check-fault (fxquotient 1 0) "fxquotient: expected a divisor other than zero, got")

;; The operands on which a division differs from its definition.
(define (failures both quotient remainder to-whole)
  (filter (lambda (operands)
            (let* ((n (car operands)) (d (cdr operands)) (q (to-whole (/ n d) d)) (r (- n (* d q))))
              (not (equal? (call-with-values (lambda () (both n d))
                             (lambda results (cons (quotient n d) (cons (remainder n d) results))))
                           (list q r q r)))))
          (append-map (lambda (d) (map (lambda (n) (cons n d)) (cons (expt 3 40) (iota 21 -10))))
                      (list -4 -3 -1 1 2 3 4 (- (expt 2 60))))))

(define (by round) (lambda (x d) (round x)))

(check (failures floor/ floor-quotient floor-remainder (by floor)) ())
(check (failures ceiling/ ceiling-quotient ceiling-remainder (by ceiling)) ())
(check (failures truncate/ truncate-quotient truncate-remainder (by truncate)) ())
(check (failures round/ round-quotient round-remainder (by round)) ())
(check (failures euclidean/ euclidean-quotient euclidean-remainder
                 (lambda (x d) (if (> d 0) (floor x) (ceiling x))))
       ())
(check (failures balanced/ balanced-quotient balanced-remainder
                 (lambda (x d) (if (> d 0) (floor (+ x 1/2)) (ceiling (- x 1/2)))))
       ())
(check (ceiling/ 7.0 2) 4.0 -1.0)
(check-fault (round-quotient 1.5 2) "round-quotient: expected an integer, got")
(check-fault (euclidean/ 1 0) "euclidean/: expected a divisor other than zero, got")

(finish-checks)
