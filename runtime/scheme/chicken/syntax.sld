(define-library (chicken syntax)
  (import (schemec macros))
  (export er-macro-transformer ir-macro-transformer strip-syntax))
