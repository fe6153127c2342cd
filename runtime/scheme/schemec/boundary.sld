;; Whatever lets values cross to JavaScript mentions this variable, so that it is linked and runs.
(define-library (schemec boundary)
  (import (schemec core-syntax) (schemec control))
  (export %boundary)
  (begin
    (define %boundary (%open-boundary!))))
