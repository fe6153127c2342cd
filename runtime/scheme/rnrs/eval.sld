(define-library (rnrs eval)
  (import (scheme eval))
  (export eval environment))
