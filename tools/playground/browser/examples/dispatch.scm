;; dispatch gives these four record types one class with a
;; kind, and the chain of tests becomes a switch.
(import (scheme base) (scheme read) (scheme write))

(define-record-type num (make-num n) num? (n value))
(define-record-type neg (make-neg e) neg? (e inner))
(define-record-type add (make-add a b) add? (a a1) (b a2))
(define-record-type mul (make-mul a b) mul? (a m1) (b m2))

(define (compute e)
  (cond ((num? e) (value e))
        ((neg? e) (- (compute (inner e))))
        ((add? e) (+ (compute (a1 e)) (compute (a2 e))))
        ((mul? e) (* (compute (m1 e)) (compute (m2 e))))
        (else (error "no expression" e))))

(define (grow depth)
  (if (= depth 0)
      (make-num 1)
      (let ((e (grow (- depth 1))))
        (make-add (make-mul e (make-num 2)) (make-neg e)))))

(write (compute (grow (read))))
