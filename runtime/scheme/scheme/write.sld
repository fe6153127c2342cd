;; Writing data as text.
(define-library (scheme write)
  (import (schemec primitives))
  (export display write write-shared write-simple))
