;; The checks that the standard procedures written in Scheme make of their arguments.
(define-library (schemec checks)
  (import (schemec primitives) (schemec core-syntax))
  (export check-argument check-natural)
  (begin
    ;; A macro, so that the optimizer sees the test in each procedure and can remove it.
    (define-syntax check-argument
      (syntax-rules ()
        ((_ who test? expected value)
         (unless (test? value) (%wrong-type who expected value)))))

    (define (check-natural who value)
      (unless (and (exact-integer? value) (>= value 0))
        (%wrong-type who "a non-negative exact integer" value)))))
