;; MIT Scheme's hash tables, which are those of SRFI 125, and its association table. None is weak.
(define-library (schemec textbook tables)
  (import (scheme base) (scheme case-lambda) (schemec arguments)
          (rename (srfi 125) (make-hash-table table-for) (hash-table-count count-entries)))
  (export make-hash-table make-equal-hash-table make-strong-eqv-hash-table make-string-hash-table
          (rename make-strong-eqv-hash-table make-eqv-hash-table)
          (rename make-strong-eqv-hash-table make-eq-hash-table)
          (rename make-strong-eqv-hash-table make-key-weak-eqv-hash-table)
          hash-table? alist->hash-table hash-table->alist hash-table-copy
          hash-table-ref hash-table-ref/default hash-table-contains? hash-table-exists?
          hash-table-set! hash-table-delete! hash-table-intern! hash-table-update!
          hash-table-update!/default hash-table-prune! hash-table-clear!
          hash-table-empty? hash-table-size hash-table-count hash-table-keys hash-table-values
          hash-table-walk hash-table-for-each hash-table-fold string-hash
          (rename hash-table-set! hash-table/put!) (rename hash-table-ref/default hash-table/get)
          (rename hash-table-delete! hash-table/remove!) (rename hash-table-size hash-table/count)
          (rename hash-table-clear! hash-table/clear!) (rename hash-table-keys hash-table/key-list)
          (rename hash-table-values hash-table/datum-list)
          2d-put! 2d-get 2d-remove!)
  (begin
    (define (make-hash-table . arguments)
      (if (null? arguments) (table-for equal?) (apply table-for arguments)))

    (define-optional (make-equal-hash-table) ((size #f)) (table-for equal?))
    (define-optional (make-strong-eqv-hash-table) ((size #f)) (table-for eqv?))
    (define-optional (make-string-hash-table) ((size #f)) (table-for string=?))

    (define hash-table-count
      (case-lambda
        ((table) (hash-table-size table))
        ((wanted? table) (count-entries wanted? table))))

    (define associations (table-for eqv?))
    (define (row-of x) (hash-table-intern! associations x make-strong-eqv-hash-table))
    (define (2d-put! x y value) (hash-table-set! (row-of x) y value))
    (define (2d-get x y) (hash-table-ref/default (row-of x) y #f))
    (define (2d-remove! x y) (hash-table-delete! (row-of x) y))))
