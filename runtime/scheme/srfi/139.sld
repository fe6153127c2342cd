;; Syntax parameters.
(define-library (srfi 139)
  (import (schemec core-syntax))
  (export define-syntax-parameter syntax-parameterize))
