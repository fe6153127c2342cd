;; Our own define is curried already.
(define-library (ice-9 curried-definitions)
  (import (only (scheme base) define))
  (export define (rename define define-public)))
