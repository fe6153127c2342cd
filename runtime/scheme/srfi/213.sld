;; Properties of identifiers.
(define-library (srfi 213)
  (import (schemec macros))
  (export define-property capture-lookup))
