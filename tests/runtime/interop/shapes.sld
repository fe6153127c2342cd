;; Exercises each kind of export, and each way for control to cross the boundary.
(define-library (shapes)
  (import (scheme base) (scheme case-lambda) (scheme write) (schemec js))
  (export tree-size empty? list->tree insert! (rename echo same) answer kind-of written
          count-down depth factorial make-adder twice upto halves make-point point-x
          first-of fail protected log save! resume! escaping setting later pick)
  (begin
    (define answer 42)
    (define (tree-size tree) (if (pair? tree) (+ (tree-size (car tree)) (tree-size (cdr tree))) 1))
    (define (empty? items) (null? items))
    (define (list->tree items) items)
    (define (insert! items index item) (vector-set! items index item) items)
    (define (echo value) value)
    (define (kind-of value) (if (exact? value) 'exact 'inexact))
    (define (written value)
      (let ((port (open-output-string))) (write value port) (get-output-string port)))
    (define pick (case-lambda ((a) a) ((a b . others) (length others))))

    (define (count-down n) (if (= n 0) "done" (bounce (- n 1))))
    (define (bounce n) (apply count-down (list n)))
    (define (depth n at-bottom) (if (= n 0) (at-bottom) (+ 1 (depth (- n 1) at-bottom))))
    (define (factorial n) (if (= n 0) 1 (* n (factorial (- n 1)))))
    (define (make-adder n) (lambda (x) (+ x n)))
    (define (twice f x) (f (f x)))
    (define (upto n) (do ((n n (- n 1)) (items '() (cons n items))) ((= n 0) items)))
    (define (halves n) (values (/ n 2) #\a))
    (define-record-type point (make-point x) point? (x point-x))

    (define (first-of items) (car items))
    (define (fail object) (raise object))
    (define events '())
    (define (log) (let ((all (reverse events))) (set! events '()) all))
    (define (protected thunk)
      (dynamic-wind (lambda () (set! events (cons "in" events)))
                    thunk
                    (lambda () (set! events (cons "out" events)))))

    (define saved #f)
    (define (save!) (call/cc (lambda (k) (set! saved k) 1)))
    (define (resume!) (saved 2))
    (define (escaping f) (call/cc (lambda (k) (f (lambda (x) (protected (lambda () (k x))))) 0)))

    (define setting (make-parameter "outside"))
    (define (later promise)
      (parameterize ((setting "inside"))
        (guard (e ((error-object? e) (error-object-message e)))
          (protected (lambda () (let ((value (await promise))) (vector value (setting))))))))))
