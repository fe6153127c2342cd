;; The check that the standard procedures written in Scheme make of their arguments. It is a macro,
;; so that the optimizer sees the test in each procedure and can remove it.
(define-library (schemec checks)
  (import (schemec primitives) (schemec core-syntax))
  (export check-argument)
  (begin
    (define-syntax check-argument
      (syntax-rules ()
        ((_ who test? expected value)
         (unless (test? value) (%wrong-type who expected value)))))))
