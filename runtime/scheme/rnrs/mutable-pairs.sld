(define-library (rnrs mutable-pairs)
  (import (scheme base))
  (export set-car! set-cdr!))
