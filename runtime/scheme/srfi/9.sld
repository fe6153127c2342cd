;; SRFI 9, record types, which R7RS contains.
(define-library (srfi 9)
  (import (scheme base))
  (export define-record-type))
