;; The matcher under the name that programs written for Chibi Scheme import.
(define-library (chibi match)
  (import (schemec match))
  (export match match-lambda match-lambda* match-let match-let* match-letrec))
