;; For chez-srfi's SRFI 6.
(define-library (srfi :6 basic-string-ports compat)
  (import (scheme base))
  (export open-output-string get-output-string))
