;; SRFI 28: format, which is the procedure of SRFI 48.
(define-library (srfi 28)
  (import (srfi 48))
  (export format))
