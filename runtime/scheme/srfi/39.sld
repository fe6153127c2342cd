;; SRFI 39, parameter objects, which R7RS contains.
(define-library (srfi 39)
  (import (scheme base))
  (export make-parameter parameterize))
