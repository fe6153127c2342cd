;; SRFI 2: and-let*, an `and` that can name the values that it tests.
(define-library (srfi 2)
  (import (scheme base))
  (export and-let*)
  (begin
    (define-syntax and-let*
      (syntax-rules ()
        ((_ ()) #t)
        ((_ () . body) (let () . body))
        ((_ ((name expression))) (let ((name expression)) name))
        ((_ ((expression))) expression)
        ((_ ((name expression) . claws) . body)
         (let ((name expression)) (and name (and-let* claws . body))))
        ((_ ((expression) . claws) . body) (and expression (and-let* claws . body)))
        ((_ ((part ...) . claws) . body)
         (syntax-error "and-let*: expected name, (expression) or (name expression), got"
                       (part ...)))
        ((_ (name . claws) . body) (and-let* ((name) . claws) . body))))))
