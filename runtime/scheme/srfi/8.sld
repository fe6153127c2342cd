;; SRFI 8: receive, which binds the values of one expression.
(define-library (srfi 8)
  (import (scheme base))
  (export receive)
  (begin
    (define-syntax receive
      (syntax-rules ()
        ((_ formals expression body0 body ...)
         (call-with-values (lambda () expression) (lambda formals body0 body ...)))))))
