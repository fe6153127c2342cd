;; For chez-srfi's SRFI 78.
(define-library (srfi :78 lightweight-testing compat)
  (import (ice-9 pretty-print))
  (export (rename pretty-print check:write)))
