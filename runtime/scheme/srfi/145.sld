;; SRFI 145: assume. There is no unsafe mode, so an assumption is checked at every level.
(define-library (srfi 145)
  (import (scheme base))
  (export assume)
  (begin
    (define-syntax assume
      (syntax-rules ()
        ((_ expression message ...)
         (or expression (error "assume: this is false:" 'expression message ...)))))))
