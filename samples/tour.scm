;; A small program that gives the optimizer three things to find.
(import (scheme base) (scheme write) (schemec match))

;; 1. Inlining through a parameter. Only one lambda ever arrives as `measure`, so its body can
;;    take the place of the call.
(define (total measure shapes)
  (let loop ((shapes shapes) (sum 0))
    (if (null? shapes)
        sum
        (loop (cdr shapes) (+ sum (measure (car shapes)))))))

(define (area shape)
  (match shape
    (('square side) (* side side))
    (('rectangle width height) (* width height))
    (('triangle base height) (/ (* base height) 2))))

;; 2. A direct call. Each printer is a closure with its own label, but all share one lambda, so
;;    calling one needs no check that it is a procedure of one argument.
(define (make-printer label)
  (lambda (value)
    (display label)
    (write value)
    (newline)))

;; 3. A pruned branch. The first match says `regular` only of a square, so no path reaches the
;;    first clause of the second, and its text is not in the JavaScript.
(define (describe shape)
  (let ((kind (match shape
                (('square _) 'regular)
                (_ 'irregular))))
    (match (cons kind shape)
      (('regular 'triangle . _) "a regular triangle")
      (('regular . _) "all sides alike")
      (_ "sides differ"))))

(define shapes '((square 3) (rectangle 2 5) (triangle 3 5)))

(for-each (lambda (print result) (print result))
          (map make-printer '("shapes: " "total area: "))
          (list (map describe shapes) (total (lambda (shape) (area shape)) shapes)))
