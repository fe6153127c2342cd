;; SRFI 27, sources of random bits.
(import (scheme base) (scheme write) (srfi 1) (srfi 27))
(include "checks.scm")

(define (sample count draw) (map (lambda (index) (draw)) (iota count)))

(define (some-of source)
  (let ((draw (random-source-make-integers source))) (sample 5 (lambda () (draw 1000000)))))

(define (stream i j)
  (let ((source (make-random-source)))
    (random-source-pseudo-randomize! source i j)
    source))

(check (map random-source? (list default-random-source (make-random-source) 1)) (#t #t #f))

;; MRG32k3a's well-known first output from its standard seed, and the start of its second stream.
(check (exact (floor (* 1e10 (random-real)))) 1270111220)
(check (random-source-state-ref (stream 1 0))
       (mrg32k3a #(3692455944 1366884236 2968912127) #(335948734 4161675175 475798818)))

(check (random-integer 1) 0)
(check (let ((rolls (sample 6000 (lambda () (random-integer 6)))))
         (map (lambda (face) (< 850 (count (lambda (roll) (= roll face)) rolls) 1150)) (iota 6)))
       (#t #t #t #t #t #t))
(check (let* ((limit (expt 10 30))
              (draws (sample 100 (lambda () (random-integer limit)))))
         (list (every (lambda (n) (< -1 n limit)) draws) (> (apply max draws) (* 9/10 limit))))
       (#t #t))
(check-fault (random-integer 0) "random-integer: expected a positive exact integer, got")

(define (fraction? x) (< 0 x 1))
(check (every fraction? (sample 100 (random-source-make-reals (stream 2 3)))) #t)
(check (every (lambda (x) (and (inexact? x) (fraction? x)))
              (sample 100 (random-source-make-reals (stream 2 3) 1e-20)))
       #t)
(check (lset= = (sample 100 (random-source-make-reals (stream 2 3) 1/4)) '(1/4 1/2 3/4)) #t)

(check (let* ((source (stream 0 1))
              (state (random-source-state-ref source))
              (draws (some-of source)))
         (random-source-state-set! source state)
         (list (equal? draws (some-of source)) (equal? draws (some-of source))))
       (#t #f))
(check-fault (random-source-state-set! (make-random-source) '(mrg32k3a #(0 0 0) #(1 1 1)))
             "random-source-state-set!: expected the state of a random source, got")
(check (map (lambda (other) (equal? (some-of (stream 1 2)) (some-of other)))
            (list (stream 1 2) (stream 2 1)))
       (#t #f))
(check (let ((source (make-random-source)))
         (random-source-randomize! source)
         (equal? (some-of source) (some-of (make-random-source))))
       #f)

(finish-checks)
