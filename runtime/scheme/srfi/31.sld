;; SRFI 31: rec, for a value that refers to itself.
(define-library (srfi 31)
  (import (scheme base))
  (export rec)
  (begin
    (define-syntax rec
      (syntax-rules ()
        ((_ (name . formals) body0 body ...) (rec name (lambda formals body0 body ...)))
        ((_ name expression) (letrec ((name expression)) name))))))
