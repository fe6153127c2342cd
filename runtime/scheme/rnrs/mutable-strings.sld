(define-library (rnrs mutable-strings)
  (import (scheme base))
  (export string-set! string-fill!))
