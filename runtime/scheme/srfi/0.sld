;; SRFI 0, feature-based conditional expansion, which R7RS contains.
(define-library (srfi 0)
  (import (scheme base))
  (export cond-expand))
