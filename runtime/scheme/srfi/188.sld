;; Local macros whose forms are spliced into the body around them.
(define-library (srfi 188)
  (import (schemec core-syntax))
  (export splicing-let-syntax splicing-letrec-syntax))
