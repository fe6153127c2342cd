(define-library (srfi 211 syntactic-closures)
  (import (schemec macros))
  (export sc-macro-transformer rsc-macro-transformer make-syntactic-closure close-syntax
          capture-syntactic-environment identifier? identifier=?))
