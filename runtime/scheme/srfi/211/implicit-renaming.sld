(define-library (srfi 211 implicit-renaming)
  (import (schemec macros))
  (export ir-macro-transformer identifier?))
