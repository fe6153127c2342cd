;; Records, case-lambda, reads that may come too early, continuations, values and literals.
(import (scheme base) (scheme case-lambda) (scheme read) (scheme write))

(define (opaque text) (read (open-input-string text)))
(define (show x) (write x) (newline))
(define (attempt thunk)
  (call/cc (lambda (k) (with-exception-handler (lambda (e) (k (error-object-message e))) thunk))))

(define-record-type point (make-point x y) point? (x point-x) (y point-y set-point-y!))
(define origin (make-point 0 (opaque "1")))
(set-point-y! origin 2)
(show (list (point-x origin) (point-y origin) (point? origin) (point? (opaque "5"))))
(show (attempt (lambda () (point-x (opaque "5")))))

(define area
  (case-lambda
    ((side) (* side side))
    ((width height) (* width height))
    ((width height . more) (apply * width height more))))
(show (map (lambda (sides) (apply area sides)) (opaque "((2) (2 3) (2 3 4))")))

(define (read-late) late)
(show (attempt read-late))
(define late (opaque "defined"))
(show (attempt read-late))

(define (knot early?)
  (letrec ((peek (lambda () b))
           (a (if early? (peek) 1))
           (b (list a peek)))
    (car (peek))))
(show (map (lambda (early?) (attempt (lambda () (knot early?)))) (opaque "(#t #f)")))

(define (last-product count)
  (letrec ((product (begin (do ((i 0 (+ i 1))) ((= i count)) (set! product (* 1.5 i)))
                           product)))
    product))
(show (map (lambda (count) (attempt (lambda () (last-product count)))) (opaque "(3 0)")))

(define (counter)
  (let ((count 0))
    (lambda () (set! count (+ count 1)) count)))
(let ((next (counter)) (again #f))
  (call/cc (lambda (k) (set! again k)))
  (if (< (next) 3) (again #f) (show (next))))

(define (upto i n) (if (= i n) '() (cons i (upto (+ i 1) n))))
(define (total items) (if (null? items) 0 (+ (car items) (total (cdr items)))))
(show (total (upto 0 (opaque "50000"))))
(show (call-with-values (lambda () (floor/ (opaque "7") 2)) list))
(show (list "a\nb" #\x3bb '|two words| '#(1 (2 . 3)) #u8(1 2) 1/3 100000000000000000000 (eof-object)))
