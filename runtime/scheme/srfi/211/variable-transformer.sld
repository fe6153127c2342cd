(define-library (srfi 211 variable-transformer)
  (import (schemec macros))
  (export make-variable-transformer))
