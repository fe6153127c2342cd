;; A small program that gives the optimizer three things to find. To see it find them:
;;   npx schemec report samples/tour.scm -o tour.html
(import (scheme base) (scheme write) (schemec match))

;; 1. Inlining through a parameter. Only one lambda ever arrives as `measure`, so its body can
;;    take the place of the call.
(define (total measure items)
  (let loop ((items items) (sum 0))
    (if (null? items)
        sum
        (loop (cdr items) (+ sum (measure (car items)))))))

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
;;    first clause of the second. Its text is not in the JavaScript, and `schemec check` warns.
(define (describe shape)
  (let ((kind (match shape
                (('square _) 'regular)
                (_ 'irregular))))
    (match (cons kind shape)
      (('regular 'triangle . _) "a regular triangle")
      (('regular . _) "all sides alike")
      (_ "sides differ"))))

(define shapes '((square 3) (rectangle 2 5) (triangle 3 5)))

;; Prints two lines, each by its own printer.
(for-each (lambda (print result) (print result))
          (map make-printer '("shapes: " "twice their area: "))
          (list (map describe shapes)
                (total (lambda (shape) (* 2 (area shape))) shapes)))
