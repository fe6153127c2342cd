;; New symbols. Every symbol is interned, so these have names that a program is unlikely to use.
(define-library (schemec symbols)
  (import (schemec primitives) (schemec core-syntax))
  (export gensym)
  (begin
    (define generated 0)

    (define gensym
      (case-lambda
        (() (gensym "g"))
        ((prefix)
         (set! generated (+ generated 1))
         (string->symbol (string-append "%" (text-of prefix) "." (number->string generated))))))

    (define (text-of prefix)
      (if (string? prefix)
          prefix
          (let ((port (open-output-string)))
            (display prefix port)
            (get-output-string port))))))
