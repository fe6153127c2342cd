;; For chez-srfi's SRFI 48.
(define-library (srfi :48 intermediate-format-strings compat)
  (import (ice-9 pretty-print))
  (export pretty-print))
