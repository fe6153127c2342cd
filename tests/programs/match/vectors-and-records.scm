;; Vector patterns, and record patterns with $.
(import (scheme base) (scheme write) (ice-9 match))

(define (show value) (write value) (newline))
(define (try matcher . inputs) (show (map matcher inputs)))

(define-record-type point (make-point x y) point? (x point-x) (y point-y))
(define-record-type segment (make-segment from to) segment? (from segment-from) (to segment-to))

(try (match-lambda (#() 'empty) (#(a) a) (#('add a (b)) (+ a b)) (#(a a) 'same) (_ 'no))
     '#() '#(1) '#(add 1 (2)) '#(sub 1 (2)) '#(1 1) '#(1 2) '(1) "a")
(try (match-lambda (#(a b ...) (list a b)) (_ 'no)) '#() '#(1) '#(1 2 3) '(1 2))
(try (match-lambda (#((k . v) ...) (list k v)) (_ 'no)) '#((a . 1) (b . 2)) '#((a . 1) b))
(try (match-lambda (#(a _ _ _ _ _ _ _ _ _ _ _ _ _ _ p q r s) (list a p q r s)))
     '#(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18))
(try (match-lambda
       (($ point 0 0) 'origin)
       (($ point x x) (list 'diagonal x))
       (($ point x) x)
       (($ segment ($ point x1 y) ($ point x2 y)) (- x2 x1))
       (($ segment) 'slanted)
       (_ 'no))
     (make-point 0 0) (make-point 2 2) (make-point 3 4)
     (make-segment (make-point 1 5) (make-point 8 5))
     (make-segment (make-point 1 5) (make-point 8 6))
     '#(0 0) '())
