;; Lazy streams by delay, mapped, filtered and merged. Input: how many items to add up.
(import (scheme base) (scheme lazy) (scheme read) (scheme write))

(define-syntax stream-cons
  (syntax-rules () ((_ head tail) (cons head (delay tail)))))

(define (rest stream) (force (cdr stream)))

(define (from n) (stream-cons n (from (+ n 1))))

(define (stream-map f stream) (stream-cons (f (car stream)) (stream-map f (rest stream))))

(define (stream-filter keep? stream)
  (if (keep? (car stream))
      (stream-cons (car stream) (stream-filter keep? (rest stream)))
      (stream-filter keep? (rest stream))))

(define (stream-zip f a b) (stream-cons (f (car a) (car b)) (stream-zip f (rest a) (rest b))))

(define (sum-first count stream total)
  (if (= count 0)
      total
      (sum-first (- count 1) (rest stream) (modulo (+ total (car stream)) 1000003))))

(write (sum-first (read)
                  (stream-zip +
                              (stream-map (lambda (n) (* n 3)) (stream-filter odd? (from 0)))
                              (stream-filter (lambda (n) (> (remainder n 5) 0)) (from 1)))
                  0))
(newline)
