;; Flonums in two parts and in packed places, with guesses that hold and guesses that fail.
(import (scheme base) (scheme inexact) (scheme read) (scheme write))

(define (opaque text) (read (open-input-string text)))
(define (show x) (write x) (newline))

(define (sum-of-squares start items)
  (let loop ((sum start) (items items))
    (if (null? items) sum (loop (+ sum (* (car items) (car items))) (cdr items)))))
(show (sum-of-squares 0.5 '(1.5 2.5)))
(show (sum-of-squares (opaque "1/2") (opaque "(2 0.5 100000000000)")))
(show (guard (e (#t (error-object-irritants e))) (sum-of-squares 0.5 (opaque "(1.5 x)"))))

(define (halvings x limit)
  (do ((x x (/ x 2.0)) (thunks '() (cons (lambda () x) thunks)))
      ((< x limit) (map (lambda (thunk) (thunk)) thunks))))
(show (halvings (opaque "10") 2.0))
(show (map (lambda (x) (+ 1.5 (sqrt (* x 1.0)))) (opaque "(4 -4)")))

(define (scale! items factor)
  (do ((i 0 (+ i 1))) ((= i (vector-length items)) items)
    (vector-set! items i (* factor (vector-ref items i)))))
(show (scale! (vector 1.0 -0.0 2.5) 2.0))
(show (scale! (vector 1 1/2 0.5) 2))

(define-record-type particle (make-particle place speed) particle?
  (place place move!)
  (speed speed))
(define (step! particle time)
  (move! particle (+ (place particle) (* time (speed particle))))
  (place particle))
(define (launch place speed)
  (let ((particle (make-particle place speed)))
    (step! particle 1)
    (step! particle 2)))
(show (map launch '(1.0 1 1/2) '(0.5 2 1)))

(define (harmonic n)
  (do ((i 1 (+ i 1)) (sum 0.0 (+ sum (/ 1.0 i)))) ((> i n) sum)))
(show (harmonic 4))
