;; Derivatives, integrals and fixed points as procedures of procedures. Input: the number of rounds.
(import (scheme base) (scheme inexact) (scheme read) (scheme write))

(define dx 1e-6)
(define (derivative f) (lambda (x) (/ (- (f (+ x dx)) (f x)) dx)))
(define (compose f g) (lambda (x) (f (g x))))
(define (polynomial a b c) (lambda (x) (+ (* x (+ (* x a) b)) c)))

(define (sum term from next to)
  (do ((x from (next x)) (total 0. (+ total (term x))))
      ((> x to) total)))

(define (integral f from to step)
  (* step (sum f (+ from (/ step 2)) (lambda (x) (+ x step)) to)))

(define (fixed-point f guess)
  (let ((next (f guess)))
    (if (< (abs (- next guess)) 1e-9) next (fixed-point f next))))

(define (newton f guess)
  (fixed-point (lambda (x) (- x (/ (f x) ((derivative f) x)))) guess))

(define (one-round n)
  (let ((p (polynomial 1. (inexact n) -2.)))
    (+ (integral p 0. 1. 1e-4)
       (integral (derivative (compose p (lambda (x) (* x x)))) 0. 1. 1e-4)
       (integral (lambda (y) (newton (polynomial 1. 0. (- y)) 1.)) 1. 2. 1e-3))))

(do ((n (read) (- n 1))
     (total 0. (+ total (one-round n))))
    ((= n 0) (write (exact (floor total))) (newline)))
