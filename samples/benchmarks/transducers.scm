;; Transducers: transformations of a reducing procedure, composed. Input: the length of the range.
(import (scheme base) (scheme read) (scheme write))

(define (mapping f) (lambda (step) (lambda (total x) (step total (f x)))))
(define (filtering keep?) (lambda (step) (lambda (total x) (if (keep? x) (step total x) total))))

(define (dropping count)
  (lambda (step)
    (let ((left count))
      (lambda (total x)
        (if (> left 0) (begin (set! left (- left 1)) total) (step total x))))))

(define (deduplicating)
  (lambda (step)
    (let ((last #f))
      (lambda (total x)
        (if (eqv? x last) total (begin (set! last x) (step total x)))))))

(define (compose . stages)
  (lambda (step)
    (let wrap ((stages stages))
      (if (null? stages) step ((car stages) (wrap (cdr stages)))))))

(define (transduce transducer step total count)
  (let ((step (transducer step)))
    (do ((i 0 (+ i 1)) (total total (step total i)))
        ((= i count) total))))

(define count (read))
(write (list (transduce (compose (filtering odd?) (mapping (lambda (x) (remainder x 1000))) (dropping 10))
                        + 0 count)
             (transduce (compose (mapping (lambda (x) (quotient x 3))) (deduplicating) (filtering even?))
                        (lambda (total x) (+ total 1)) 0 count)))
(newline)
