;; SRFI 34, exception handling, which R7RS contains.
(define-library (srfi 34)
  (import (scheme base))
  (export with-exception-handler guard raise))
