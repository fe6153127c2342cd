#!r6rs
(import (rnrs base (6)) (for (rnrs control) run expand) (rnrs exceptions) (rnrs r5rs) (rnrs mutable-pairs) (rnrs mutable-strings)
        (only (scheme base) include error-object? error-object-message newline) (scheme write))
(include "../srfi/checks.scm")

(define (divisions x y) (list (div x y) (mod x y) (div0 x y) (mod0 x y)))
(check (map divisions '(17 17 -17 -17) '(5 -5 5 -5)) ((3 2 3 2) (-3 2 -3 2) (-4 3 -3 -2) (4 3 3 -2)))
(check (map divisions '(5 7/2 -7.5) '(2 -1/3 2)) ((2 1 3 -1) (-10 1/6 -11 -1/6) (-4.0 0.5 -4.0 0.5)))
(check (divisions (- (expt 10 20)) 7) (-14285714285714285715 5 -14285714285714285714 -2))
(check (div-and-mod -1 3) -1 2)
(check (div0-and-mod0 5 3) 2 -1)
(check-fault (mod 1 0) "division by zero:")
(check-fault (div +inf.0 1) "div: expected a finite real number, got")
(check (map integer-valued? '(3 3.0+0.0i 1/2 3+i a)) (#t #t #f #f #f))
(check (map rational-valued? '(1/2 +inf.0 .5+0.0i)) (#t #f #t))
(check (map real-valued? '(+nan.0 1+0.0i +i)) (#t #t #f))
(check (list (number->string 1.5 10 24) (number->string 0.1 10 24) (number->string 255 16)) ("1.5|24" "0.1|52" "ff"))
(check (map / '(1.0 -1.0 0.0 1.0+2.0i 1) '(0 0 0 0 2)) (+inf.0 -inf.0 +nan.0 +inf.0+inf.0i 1/2))
(check-fault (/ 1 0) "/: division by zero:")
(check-fault (log 0) "undefined for")
(check (list (log 1.0) (log 0.0)) (0.0 -inf.0))

(check (let ((a 1) (b '(2 3))) `(0 (unquote a a) (unquote) (unquote-splicing b b) . ,a)) (0 1 1 2 3 2 3 . 1))
(check (let ((b '(c d))) `(`(,,@b))) ((quasiquote ((unquote c d)))))

(check (let ((pair (list 1)) (text (make-string 2 #\a))) (set-cdr! pair text) (string-fill! text #\b) pair) (1 . "bb"))
(check (force (delay (exact->inexact (quotient 7 2)))) 3.0)

(finish-checks)
