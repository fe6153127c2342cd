;; Nothing tells a closure that has become a tagged object from any other procedure.
(import (scheme base) (scheme write) (scheme case-lambda) (scheme process-context))

(define one (length (command-line)))
(define (show x) (write x) (newline))
(define (message thunk)
  (guard (e (#t (cons (error-object-message e) (error-object-irritants e)))) (thunk)))

(define (adder n) (lambda (x) (+ x n)))
(define (counter) (let ((n 0)) (lambda (step) (set! n (+ n step)) n)))
(define (countdown k) (let again ((n k)) (lambda (x) (if (= x 0) n ((again (- n 1)) (- x 1))))))
(define (same x) x)
(define choice (case-lambda ((x) (list x)) ((x y) (list x y))))
(define (pairing n) (define (pair a b) (list n a b)) pair)

(define all
  (vector (adder one) (counter) (countdown 9) same choice - (lambda all (cons one all)) (pairing one) '()))
(define (call i x) ((vector-ref all (* i one)) x))

(do ((i 0 (+ i 1))) ((= i (vector-length all)))
  (show (message (lambda () (call i 2)))))
(show (call 1 5))
(show (vector-map procedure? all))
(show all)
(show (list (eq? same (vector-ref all (* 3 one))) (eqv? same (vector-ref all one)) (equal? all all)))
(show (message (lambda () (car (vector-ref all one)))))
(show (map (lambda (f) (f 10)) (map adder (list one 2))))
