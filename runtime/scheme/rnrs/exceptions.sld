(define-library (rnrs exceptions)
  (import (scheme base))
  (export with-exception-handler guard raise raise-continuable => else))
