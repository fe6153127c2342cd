;; Guile's escapes. Its delimited continuations are not here.
(define-library (ice-9 control)
  (import (scheme base))
  (export (rename call/cc call/ec) (rename call/cc call-with-escape-continuation)
          let/ec (rename let/ec let-escape-continuation))
  (begin
    (define-syntax let/ec
      (syntax-rules ()
        ((_ escape body0 body ...) (call/cc (lambda (escape) body0 body ...)))))))
