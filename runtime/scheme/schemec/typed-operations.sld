;; How the libraries of fixnums and of flonums define an operation on their type by a generic one.
;; In each form, `check` is a macro that is given the operation's name and one operand.
(define-library (schemec typed-operations)
  (import (scheme base) (scheme case-lambda))
  (export define-checked define-comparison define-folded)
  (begin
    (define-syntax define-checked
      (syntax-rules ()
        ((_ check (name operand ...) body ...)
         (define (name operand ...)
           (check 'name operand) ...
           (let () body ...)))))

    (define-syntax define-comparison
      (syntax-rules ()
        ((_ check name compare)
         (define name
           (case-lambda
             ((a b) (check 'name a) (check 'name b) (compare a b))
             ((a b c) (check 'name a) (check 'name b) (check 'name c) (compare a b c))
             ((a . others)
              (check 'name a)
              (let loop ((a a) (rest others) (holds? #t))
                (if (null? rest)
                    holds?
                    (let ((b (car rest)))
                      (check 'name b)
                      (loop b (cdr rest) (and holds? (compare a b))))))))))))

    ;; Associates to the left. The clauses give the meaning of fewer than two operands.
    (define-syntax define-folded
      (syntax-rules ()
        ((_ check name combine ((operand ...) value) ...)
         (define name
           (case-lambda
             ((operand ...) (check 'name operand) ... value) ...
             ((a b) (check 'name a) (check 'name b) (combine a b))
             ((a b c) (check 'name a) (check 'name b) (check 'name c) (combine (combine a b) c))
             ((a . others)
              (check 'name a)
              (let loop ((a a) (rest others))
                (if (null? rest)
                    a
                    (let ((b (car rest)))
                      (check 'name b)
                      (loop (combine a b) (cdr rest)))))))))))))
