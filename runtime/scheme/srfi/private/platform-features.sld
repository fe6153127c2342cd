;; What chez-srfi's cond-expand knows of this Scheme.
(define-library (srfi private platform-features)
  (import (scheme base))
  (export expand-time-features run-time-features)
  (begin
    (define (expand-time-features) '(schemec syntax-case))
    (define (run-time-features) '())))
