;; Promises.
(define-library (scheme lazy)
  (import (schemec syntax) (schemec control))
  (export delay delay-force force make-promise promise?))
