;; SRFI 11, syntax for receiving multiple values, which R7RS contains.
(define-library (srfi 11)
  (import (scheme base))
  (export let-values let*-values))
