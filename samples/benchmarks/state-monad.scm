;; Numbers the leaves of a tree, and then adds them up, in a state monad. Input: the number of rounds.
(import (scheme base) (scheme read) (scheme write))

;; A computation takes a state and gives a pair of a value and the next state.
(define (return value) (lambda (state) (cons value state)))

(define (bind computation next)
  (lambda (state)
    (let ((outcome (computation state)))
      ((next (car outcome)) (cdr outcome)))))

(define (get) (lambda (state) (cons state state)))
(define (put state) (lambda (old) (cons #f state)))
(define (modify f) (bind (get) (lambda (state) (put (f state)))))

(define (label tree)
  (if (pair? tree)
      (bind (label (car tree))
            (lambda (left)
              (bind (label (cdr tree)) (lambda (right) (return (cons left right))))))
      (bind (get) (lambda (n) (bind (put (+ n 1)) (lambda (ignored) (return n)))))))

(define (add-leaves tree)
  (if (pair? tree)
      (bind (add-leaves (car tree)) (lambda (ignored) (add-leaves (cdr tree))))
      (modify (lambda (total) (+ total tree)))))

(define (full depth) (if (= depth 0) 'leaf (cons (full (- depth 1)) (full (- depth 1)))))

(define tree (full 14))
(do ((n (read) (- n 1))
     (total 0 (modulo (cdr ((add-leaves (car ((label tree) n))) total)) 1000003)))
    ((= n 0) (write total) (newline)))
