;; SRFI 16, procedures of variable arity, which R7RS contains.
(define-library (srfi 16)
  (import (scheme case-lambda))
  (export case-lambda))
