(define-library (srfi 211 explicit-renaming)
  (import (schemec macros))
  (export er-macro-transformer identifier?))
