;; match and its relatives: scope, hygiene, tail calls and failure.
(import (scheme base) (scheme write) (ice-9 match))

(define (show value) (write value) (newline))

(show (match (begin (display "once ") '(1 2)) ((a) a) ((a b c) c) ((a b) b)))
(show ((match-lambda* (() 'none) ((a) a) ((a (b) . rest) (list a b rest))) 1 '(2) 3))
(show (let ((a 'outer)) (match-let (((a b) '(1 2)) (#(c) (vector a))) (list a b c))))
(show (match-let* (((a b) '(1 2)) ((a) (list (+ a b)))) (list a b)))
(show (list (match-let () 1) (match-let* () 2)))
(show (match-let sum (((head . tail) '(1 2 3)) (total 0))
        (if (null? tail) (+ total head) (sum tail (+ total head)))))
(show (match-letrec (((a b) (list 1 2)) (#(c) (vector 3))) (list a b c)))

;; A failed clause's variables are not seen by the next.
(show (let ((x 'outer)) (match '(1 2) ((x 3) x) (_ x))))
(show (match '(1 2 3 4 5 6) ((fail value part loop car if) (list fail value part loop car if))))
(show (match '((1 2) (3 4)) (((rest collected) ...) (list rest collected))))
(show (match '(1 2) ((anything anything) 'same) ((first second) (list second first))))

;; A variable that a macro introduces is not a repeat of the user's.
(define-syntax second-of
  (syntax-rules () ((_ expression name) (match expression ((x name) name)))))
(show (second-of '(1 2) x))

(show (let count ((n 200000)) (match n (0 'done) ((or 1 (not 0)) (count (- n 1))))))
(show (guard (error (#t 'raised)) (match 5 ((a) a))))
(show (guard (error (#t 'raised)) (match-let (((a) 5)) a)))
