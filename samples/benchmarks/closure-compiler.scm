;; An evaluator that first turns an expression into a tree of closures, so that running it is all
;; calls to unknown procedures. Input: the number of rounds.
(import (scheme base) (scheme cxr) (scheme read) (scheme write))

;; A scope is a list of lists of names. A frame is a vector: its parent, then those names' values.
(define (locate name scope found)
  (let search ((scope scope) (depth 0))
    (cond ((null? scope) (error "unbound variable" name))
          ((memq name (car scope))
           => (lambda (tail) (found depth (+ 1 (- (length (car scope)) (length tail))))))
          (else (search (cdr scope) (+ depth 1))))))

(define (ancestor frame depth)
  (if (= depth 0) frame (ancestor (vector-ref frame 0) (- depth 1))))

(define (compile-reference depth index)
  (case depth
    ((0) (lambda (frame) (vector-ref frame index)))
    ((1) (lambda (frame) (vector-ref (vector-ref frame 0) index)))
    (else (lambda (frame) (vector-ref (ancestor frame depth) index)))))

(define (compile-body body scope)
  (let ((first (compile (car body) scope)))
    (if (null? (cdr body))
        first
        (let ((rest (compile-body (cdr body) scope)))
          (lambda (frame) (first frame) (rest frame))))))

(define (compile-lambda parameters body scope)
  (let ((body (compile-body body (cons parameters scope))))
    (case (length parameters)
      ((1) (lambda (frame) (lambda (a) (body (vector frame a)))))
      ((2) (lambda (frame) (lambda (a b) (body (vector frame a b)))))
      (else (lambda (frame) (lambda arguments (body (list->vector (cons frame arguments)))))))))

(define (compile-letrec bindings body scope)
  (let ((names (map car bindings)))
    (let ((body (compile-body (append (map (lambda (binding) (cons 'set! binding)) bindings) body)
                              (cons names scope)))
          (size (+ 1 (length names))))
      (lambda (frame) (body (make-vector size frame))))))

(define (compile-call operator operands)
  (case (length operands)
    ((1) (let ((a (car operands)))
           (lambda (frame) ((operator frame) (a frame)))))
    ((2) (let ((a (car operands)) (b (cadr operands)))
           (lambda (frame) ((operator frame) (a frame) (b frame)))))
    (else (lambda (frame)
            (apply (operator frame) (map (lambda (operand) (operand frame)) operands))))))

(define (compile expression scope)
  (define (part select) (compile (select expression) scope))
  (cond ((symbol? expression) (locate expression scope compile-reference))
        ((not (pair? expression)) (lambda (frame) expression))
        (else
         (case (car expression)
           ((quote) (let ((datum (cadr expression))) (lambda (frame) datum)))
           ((if) (let ((test (part cadr)) (yes (part caddr)) (no (part cadddr)))
                   (lambda (frame) (if (test frame) (yes frame) (no frame)))))
           ((set!) (let ((value (part caddr)))
                     (locate (cadr expression) scope
                             (lambda (depth index)
                               (lambda (frame)
                                 (vector-set! (ancestor frame depth) index (value frame)))))))
           ((lambda) (compile-lambda (cadr expression) (cddr expression) scope))
           ((letrec) (compile-letrec (cadr expression) (cddr expression) scope))
           (else (compile-call (part car)
                               (map (lambda (operand) (compile operand scope))
                                    (cdr expression))))))))

(define (run expression)
  ((compile expression '((+ - * = < quotient even? cons car cdr null? list)))
   (vector #f + - * = < quotient even? cons car cdr null? list)))

(define program
  '(letrec ((fold (lambda (f z xs) (if (null? xs) z (fold f (f (car xs) z) (cdr xs)))))
            (range (lambda (a b) (if (< a b) (cons a (range (+ a 1) b)) '())))
            (fib (lambda (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))))
            (collatz (lambda (n steps)
                       (if (= n 1)
                           steps
                           (collatz (if (even? n) (quotient n 2) (+ (* 3 n) 1)) (+ steps 1)))))
            (church (lambda (n)
                      (lambda (f) (lambda (x) (if (= n 0) x (f (((church (- n 1)) f) x))))))))
     (list (fib 18)
           (fold collatz 0 (range 1 200))
           ((((church 7) (church 3)) (lambda (n) (+ n 1))) 0))))

(do ((rounds (read) (- rounds 1))
     (result #f (run program)))
    ((= rounds 0) (write result) (newline)))
