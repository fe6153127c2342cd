;; SRFI 87, => in case clauses, which R7RS contains.
(define-library (srfi 87)
  (import (scheme base))
  (export case else =>))
