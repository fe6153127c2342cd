;; A variable of letrec, letrec* or a body is one location, however often its value returns.
(import (scheme base) (scheme write))

(define (show value) (write value) (newline))

(define saved #f)
(define (mark value) (call/cc (lambda (k) (set! saved k) value)))

;; Runs the thunk, then returns 2 from its last mark. Gives what each run's reader sees at the end.
(define (readings thunk)
  (let ((readers '()))
    (let ((reader (thunk)))
      (set! readers (cons reader readers)))
    (if (null? (cdr readers))
        (saved 2)
        (map (lambda (reader) (reader)) readers))))

(show (readings (lambda () (letrec ((x (mark 1))) (lambda () x)))))
(show (readings (lambda () (letrec* ((x (mark 1)) (y (* x 10))) (lambda () (list x y))))))
(show (readings (lambda () (define x (+ (mark 1) 0.5)) (define (get) x) get)))
(show (readings (lambda () (define-values (x y) (values 0 (mark 1))) (lambda () y))))
(show (readings (lambda () (define x (map mark '(1))) (lambda () x))))
(show (readings (lambda () (let ((x (mark 1))) (lambda () x)))))

;; letrec sets all its variables again, and letrec* only the later ones.
(define-syntax counters
  (syntax-rules ()
    ((_ binder)
     (readings (lambda ()
                 (binder ((before 0) (x (mark 1)) (after 0) (f (lambda () 0)))
                   (set! before (+ before 1))
                   (set! after (+ after 1))
                   (set! f (let ((old f)) (lambda () (+ (old) 1))))
                   (lambda () (list before after (f)))))))))
(show (counters letrec))
(show (counters letrec*))

;; The first time, letrec is still letrec*.
(show (letrec ((n 1) (a (begin (set! n (+ n 1)) (mark n))) (b (mark (+ a n)))) (list n a b)))

;; The continuation is the value itself.
(show (letrec ((x (call/cc (lambda (c) (list #t c)))))
        (if (car x)
            ((cadr x) (list #f (lambda () x)))
            (eq? x ((cadr x))))))
