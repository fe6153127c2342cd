(define-library (srfi 211 define-macro)
  (import (schemec macros))
  (export define-macro lisp-transformer))
