;; SRFI 23, error reporting, which R7RS contains.
(define-library (srfi 23)
  (import (scheme base))
  (export error))
