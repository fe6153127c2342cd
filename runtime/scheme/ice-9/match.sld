;; The matcher under the name that programs written for Guile import.
(define-library (ice-9 match)
  (import (schemec match))
  (export match match-lambda match-lambda* match-let match-let* match-letrec))
