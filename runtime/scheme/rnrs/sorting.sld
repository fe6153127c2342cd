;; R6RS's sorts are SRFI 132's.
(define-library (rnrs sorting)
  (import (only (srfi 132) list-sort vector-sort vector-sort!))
  (export list-sort vector-sort vector-sort!))
