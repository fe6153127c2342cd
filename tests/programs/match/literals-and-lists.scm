;; Literals, quoted data, wildcards, lists and dotted tails.
(import (scheme base) (scheme write) (ice-9 match))

(define (show value) (write value) (newline))
(define (try matcher . inputs) (show (map matcher inputs)))

(try (match-lambda (1 'one) (2.5 'real) ("s" 'string) (#\a 'char) (#t 'true) (#f 'false) (_ 'no))
     1 1.0 2.5 (string #\s) #\a #t #f '())
(try (match-lambda (100000000000000000000 'big) (1/2 'half) (_ 'no)) (expt 10 20) (/ 2 4) 0.5)
(try (match-lambda ('a 'symbol) ('(b 1) 'list) ('#(c) 'vector) ('() 'empty) ('_ 'line) (_ 'no))
     'a (list 'b 1) (vector 'c) '() '_ 'b)
(try (match-lambda (() 0) ((a) a) ((a b) (+ a b)) ((_ _ . rest) rest) (other (list other)))
     '() '(1) '(1 2) '(1 2 3) '(1 2 . 3) '(1 . 2))
(try (match-lambda ((('x a) (b (c . d))) (list a b c d)) (_ 'no))
     '((x 1) (2 (3 4))) '((y 1) (2 (3 4))) '((x 1) (2 ())))
(try (match-lambda ((x x) 'same) ((x (y x)) y) ((_ _) 'different))
     '(1 1) (list (list "a") (list "a")) '(1 (2 1)) '(1 (2 3)))
(try (match-lambda (else (define twice (* 2 else)) (+ twice 1))) 4)
