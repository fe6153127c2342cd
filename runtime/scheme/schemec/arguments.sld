;; Optional arguments, and the checks of arguments that the libraries of containers share.
(define-library (schemec arguments)
  (import (scheme base) (scheme case-lambda) (schemec checks)
          (only (schemec primitives) %wrong-type))
  (export define-optional check-argument check-natural check-list check-procedures check-range
          fold-pairwise %wrong-type)
  (begin
    ;; (define-optional (name required ...) ((optional default) ...) body ...)
    (define-syntax define-optional
      (syntax-rules ()
        ((_ (name . required) optionals . body)
         (define name (optional-clauses name () required optionals body)))))

    (define-syntax optional-clauses
      (syntax-rules ()
        ((_ name (clause ...) given () body)
         (case-lambda clause ... (given . body)))
        ((_ name (clause ...) (given ...) ((next default) . later) body)
         (optional-clauses name (clause ... ((given ...) (name given ... default)))
                           (given ... next) later body))))

    (define-syntax check-procedures
      (syntax-rules ()
        ((_ who value ...) (begin (check-argument who procedure? "a procedure" value) ...))))

    (define (check-list who items) (check-argument who list? "a list" items))

    (define (check-range who size start end)
      (unless (and (exact-integer? start) (<= 0 start size))
        (%wrong-type who "a start from 0 to the length" start))
      (unless (and (exact-integer? end) (<= start end size))
        (%wrong-type who "an end from the start to the length" end)))

    ;; Folds (combine result key value) over arguments in which keys and values alternate.
    (define (fold-pairwise who combine result arguments)
      (let loop ((result result) (rest arguments))
        (cond ((null? rest) result)
              ((null? (cdr rest)) (%wrong-type who "a value after the last key" (car rest)))
              (else (loop (combine result (car rest) (cadr rest)) (cddr rest))))))))
