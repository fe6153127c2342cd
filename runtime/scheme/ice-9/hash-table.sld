;; Guile's tables from association lists, where the first entry for a key wins.
(define-library (ice-9 hash-table)
  (import (scheme base) (schemec guile tables))
  (export alist->hash-table alist->hashq-table (rename alist->hashq-table alist->hashv-table))
  (begin
    (define (filled store! entries)
      (let ((table (make-hash-table)))
        (for-each (lambda (entry) (store! table (car entry) (cdr entry))) (reverse entries))
        table))

    (define (alist->hash-table entries) (filled hash-set! entries))
    (define (alist->hashq-table entries) (filled hashq-set! entries))))
