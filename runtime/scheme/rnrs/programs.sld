(define-library (rnrs programs)
  (import (scheme process-context))
  (export command-line exit))
