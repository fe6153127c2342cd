;; Quasi-patterns: symbols stand for themselves, and unquote goes back to patterns.
(import (scheme base) (scheme write) (ice-9 match))

(define (show value) (write value) (newline))
(define (try matcher . inputs) (show (map matcher inputs)))

(try (match-lambda (`(if ,test ,then) (list test then)) (`nil 'nil) (`() 'empty) (_ 'no))
     '(if a b) '(when a b) 'nil '())
(try (match-lambda (`(1 "two" (three ,(? number? n)) . ,rest) (list n rest)) (_ 'no))
     '(1 "two" (three 3) 4 5) '(1 "two" (three x)))
(try (match-lambda (`#(point ,x ,x) x) (_ 'no)) '#(point 1 1) '#(point 1 2) '#(line 1 1))
(try (match-lambda (`(_ ,_) 'underscore) (_ 'no)) '(_ 1) '(a 1))
(try (match-lambda (`(and (not ,x) ? =) x) (_ 'no)) '(and (not 1) ? =) '(or (not 1) ? =))
(try (match-lambda (`(sum . ,(terms ...)) terms) (_ 'no)) '(sum 1 2) '(sum . 1))
