;; map, filter and fold with closures over lists. Input: the number of rounds.
(import (scheme base) (scheme read) (scheme write))

(define (filter keep? items)
  (cond ((null? items) '())
        ((keep? (car items)) (cons (car items) (filter keep? (cdr items))))
        (else (filter keep? (cdr items)))))

(define (fold f total items)
  (if (null? items) total (fold f (f (car items) total) (cdr items))))

(define (range from to) (if (= from to) '() (cons from (range (+ from 1) to))))
(define (compose f g) (lambda (x) (f (g x))))
(define (adder n) (lambda (x) (+ x n)))
(define (multiple-of? n) (lambda (x) (= 0 (remainder x n))))

(define numbers (range 0 2000))

(define (one-round n)
  (let ((shifted (map (compose (adder n) (lambda (x) (* x 3))) numbers)))
    (+ (fold + 0 (filter (multiple-of? (+ 2 (remainder n 5))) shifted))
       (fold max 0 (map (lambda (x) (remainder x (+ n 7))) (filter odd? shifted)))
       (fold (lambda (x count) (if (> x n) (+ count 1) count)) 0 numbers))))

(do ((n (read) (- n 1))
     (total 0 (modulo (+ total (one-round n)) 1000003)))
    ((= n 0) (write total) (newline)))
