;; SRFI 38: data with shared structure, which R7RS reads and writes.
(define-library (srfi 38)
  (import (scheme read) (scheme write))
  (export (rename write-shared write-with-shared-structure) (rename write-shared write/ss)
          (rename read read-with-shared-structure) (rename read read/ss)))
