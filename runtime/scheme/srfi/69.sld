;; SRFI 69: hash tables. It is a part of SRFI 125, but for which table wins in a merge.
(define-library (srfi 69)
  (import (scheme base) (schemec arguments) (except (srfi 125) hash-table-merge!))
  (export make-hash-table hash-table? alist->hash-table
          hash-table-equivalence-function hash-table-hash-function
          hash-table-ref hash-table-ref/default hash-table-set! hash-table-delete!
          hash-table-exists? hash-table-update! hash-table-update!/default
          hash-table-size hash-table-keys hash-table-values hash-table-walk hash-table-fold
          hash-table->alist hash-table-copy hash-table-merge!
          hash string-hash string-ci-hash hash-by-identity)
  (begin
    (define (hash-table-merge! target source)
      (check-argument 'hash-table-merge! hash-table? "a hash table" target)
      (check-argument 'hash-table-merge! hash-table? "a hash table" source)
      (hash-table-walk source (lambda (key value) (hash-table-set! target key value)))
      target)))
