;; The program's command line, environment and exit status.
(define-library (scheme process-context)
  (import (schemec primitives) (schemec control))
  (export command-line emergency-exit exit get-environment-variable get-environment-variables))
