;; The patterns ?, =, and, or and not, and giving up on a clause with =>.
(import (scheme base) (scheme write) (ice-9 match))

(define (show value) (write value) (newline))
(define (try matcher . inputs) (show (map matcher inputs)))

(try (match-lambda ((? string?) 'string) ((? number? (? odd?) n) n) (_ 'no)) "s" 3 4 'a)
(try (match-lambda ((low (? (lambda (n) (> n low)) high)) (- high low)) (_ 'no)) '(1 5) '(5 1))
(try (match-lambda ((= length 2) 'two) ((= reverse (last . _)) last) (_ 'no)) '(1 2) '(1 2 3) '())
(try (match-lambda ((and whole (head . _)) (list whole head)) ((and) 'anything)) '(1 2) 3)
(try (match-lambda ((or) 'never) ((or 1 2 'three) 'small) (_ 'no)) 1 2 'three 4)
(try (match-lambda ((or ('left a b) ('right b a) #(a b)) (- a b)) (_ 'no))
     '(left 5 1) '(right 5 1) '#(7 1) '(up 5 1))
(try (match-lambda (((or (x _) (_ x)) x) x) (_ 'no)) '((1 2) 1) '((1 2) 2))
(try (match-lambda (((or ('a x) ('b x)) ...) x) (_ 'no)) '((a 1) (b 2)) '((a 1) (c 2)))
(try (match-lambda ((not (_ . _)) 'atom) ((x (not x)) 'different) (_ 'no)) 1 '(1 2) '(1 1))
(try (match-lambda ((and x (not (or 0 #f))) x) (_ 'no)) 0 #f 7)
(try (match-lambda ((a b) (=> skip) (if (< a b) 'ascending (skip))) ((a _) a)) '(1 2) '(2 1))
(try (match-lambda (x (=> next) (+ x (next))) (_ 100)) 1)

;; Subpatterns are tried from left to right, and only until one fails.
(define (noisy result) (lambda (value) (display value) result))
(show (match '(1 2 3)
        (((? (noisy #t)) (? (noisy #f)) (? (noisy #t))) 'first)
        ((_ _ (= (noisy 'ignored) _)) 'second)))
