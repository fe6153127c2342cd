;; Vectors and records that are guessed to hold flonums, as every procedure on them sees them.
(import (scheme base) (scheme write))

(define (show x) (write x) (newline))

(define (scale! items factor)
  (do ((i 0 (+ i 1))) ((= i (vector-length items)) items)
    (vector-set! items i (* factor (vector-ref items i)))))

(define (fresh) (scale! (vector 1.0 -0.0 2.5) 2.0))

(show (fresh))
(show (vector->list (fresh) 1))
(show (vector-append (fresh) (vector 1 2)))
(show (scale! (vector-copy (fresh) 1) 0.5))
(show (vector-map exact (fresh)))
(show (list (equal? (fresh) '#(2.0 -0.0 5.0)) (equal? (fresh) '#(2 0 5)) (equal? (fresh) (fresh))))
(show (guard (e ((error-object? e) 'not-a-character)) (vector->string (fresh))))
(show (scale! (vector 1 1/2 0.5) 2))
(show (scale! (make-vector 0 1.0) 2.0))

(let ((items (fresh)))
  (vector-set! items 1 7)
  (show (scale! items 3))
  (vector-fill! items 0.25)
  (show (scale! items 2.0)))

(let ((items (fresh)) (other (vector 'a 'b 'c)))
  (vector-copy! items 1 items 0 2)
  (vector-copy! other 0 items 1)
  (show (list items other))
  (vector-copy! items 0 '#(0.5 1.5))
  (show items)
  (vector-copy! items 1 '#(8.0 9))
  (show items))

(let ((items (fresh)))
  (vector-fill! items 4.0 2)
  (show items)
  (vector-fill! items 4 1)
  (show items))

(define-record-type particle (make-particle place speed) particle? (place place move!) (speed speed))

(define (step! particle time)
  (move! particle (+ (place particle) (* time (speed particle))))
  (place particle))

(define (launch place speed)
  (let ((particle (make-particle (vector-ref (vector 0.5 place) 1) speed)))
    (step! particle 1)
    (step! particle 2)))

(show (map launch '(1.0 1 1/2 -0.0 +nan.0) '(0.5 2 1 -0.0 1.0)))
