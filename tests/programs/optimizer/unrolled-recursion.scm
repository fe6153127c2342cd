;; Recursion that is inlined into itself keeps its effects, its errors and its continuations.
(import (scheme base) (scheme write))

(define (show x) (write x) (newline))

(define (leaves tree)
  (cond ((null? tree) 0)
        ((pair? tree) (+ (leaves (car tree)) (leaves (cdr tree))))
        (else (display tree) 1)))
(show (leaves '(a (b (c)) () d)))

(define (total tree)
  (if (pair? tree) (+ (total (car tree)) (total (cdr tree))) (- tree)))
(show (total '((1 . 2) . 3)))
(show (guard (e ((error-object? e) 'no-number)) (total '((1 . x) . 3))))

(define (comb depth) (do ((n 0 (+ n 1)) (tree 1 (cons tree 1))) ((= n depth) tree)))
(show (total (comb 100000)))

;; The base case is reached by a loop, and reads what the recursion changes.
(define calls 0)
(define (sink tree)
  (cond ((vector? tree) (sink (vector-ref tree 0)))
        ((pair? tree) (set! calls (+ calls 1)) (let ((left (sink (car tree)))) (list left (sink (cdr tree)))))
        (else calls)))
(show (sink '(#(#(a)) #((b . c)) . d)))

(let ((again #f) (turns 0))
  (define (descend n)
    (if (= n 0) (call/cc remember) (+ n (descend (- n 1)))))
  (define (remember k) (set! again k) 0)
  (show (descend 5))
  (set! turns (+ turns 1))
  (when (< turns 3) (again (* turns 100))))
