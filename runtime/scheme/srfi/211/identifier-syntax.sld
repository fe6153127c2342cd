(define-library (srfi 211 identifier-syntax)
  (import (schemec macros))
  (export identifier-syntax))
