;; R6RS's hashtables are the tables of SRFIs 69 and 125.
(define-library (rnrs hashtables)
  (import (scheme base) (schemec arguments) (schemec hashes) (schemec tables))
  (export make-eq-hashtable make-eqv-hashtable make-hashtable (rename hash-table? hashtable?)
          hashtable-size hashtable-ref hashtable-set! hashtable-delete! hashtable-contains?
          hashtable-update! hashtable-copy hashtable-clear! hashtable-keys hashtable-entries
          hashtable-equivalence-function hashtable-hash-function hashtable-mutable?
          (rename hash equal-hash) string-hash string-ci-hash symbol-hash)
  (begin
    (define-optional (make-eq-hashtable) ((capacity 0))
      (check-natural 'make-eq-hashtable capacity)
      (new-table eq? hash-by-identity hash-by-identity))

    (define-optional (make-eqv-hashtable) ((capacity 0))
      (check-natural 'make-eqv-hashtable capacity)
      (new-table eqv? hash-by-identity hash-by-identity))

    (define-optional (make-hashtable hash same?) ((capacity 0))
      (check-procedures 'make-hashtable hash same?)
      (check-natural 'make-hashtable capacity)
      (new-table same? hash hash))

    (define (check-table who table) (check-argument who hash-table? "a hashtable" table))

    (define (check-mutable who table)
      (check-table who table)
      (check-argument who table-mutable? "a mutable hashtable" table))

    (define-syntax define-on
      (syntax-rules ()
        ((_ check (name table parameter ...) body ...)
         (define (name table parameter ...)
           (check 'name table)
           (let () body ...)))))

    (define-on check-table (hashtable-size table) (table-size table))
    (define-on check-table (hashtable-mutable? table) (table-mutable? table))
    (define-on check-table (hashtable-equivalence-function table) (table-equivalence table))

    (define-on check-table (hashtable-hash-function table)
      (and (not (eq? (table-hash table) hash-by-identity)) (table-hash table)))

    (define-on check-table (hashtable-ref table key default)
      (let ((entry (lookup 'hashtable-ref table key)))
        (if entry (entry-value entry) default)))

    (define-on check-table (hashtable-contains? table key)
      (and (lookup 'hashtable-contains? table key) #t))

    (define-on check-mutable (hashtable-set! table key value)
      (store! table key (code-of 'hashtable-set! table key) value))

    (define-on check-mutable (hashtable-delete! table key)
      (let ((entry (lookup 'hashtable-delete! table key)))
        (when entry (remove! table entry))))

    ;; `update` may itself add or delete the key.
    (define-on check-mutable (hashtable-update! table key update default)
      (check-procedures 'hashtable-update! update)
      (let* ((code (code-of 'hashtable-update! table key))
             (entry (find-entry table key code))
             (value (update (if entry (entry-value entry) default))))
        (if (and entry (entry-code entry))
            (set-entry-value! entry value)
            (store! table key code value))))

    (define-optional (hashtable-copy table) ((mutable? #f))
      (check-table 'hashtable-copy table)
      (let ((copy (copy-table table)))
        (unless mutable? (freeze! copy))
        copy))

    (define-optional (hashtable-clear! table) ((capacity 0))
      (check-mutable 'hashtable-clear! table)
      (clear! table))

    (define (parts table part-of)
      (let ((result (make-vector (table-size table) #f)))
        (fold-entries table (lambda (entry i) (vector-set! result i (part-of entry)) (+ i 1)) 0)
        result))

    (define-on check-table (hashtable-keys table) (parts table entry-key))

    (define-on check-table (hashtable-entries table)
      (values (parts table entry-key) (parts table entry-value)))))
