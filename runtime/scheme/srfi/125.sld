;; SRFI 125: hash tables. What makes a table from a procedure's results collects them first, so that
;; entering a continuation again does not change a table that was returned before.
(define-library (srfi 125)
  (import (scheme base) (scheme case-lambda)
          (schemec arguments) (schemec comparators) (schemec hashes) (schemec tables))
  (export make-hash-table hash-table hash-table-unfold alist->hash-table
          hash-table? hash-table-contains? hash-table-exists? hash-table-empty? hash-table=?
          hash-table-mutable? hash-table-ref hash-table-ref/default
          hash-table-set! hash-table-delete! hash-table-intern! hash-table-update!
          hash-table-update!/default hash-table-pop! hash-table-clear!
          hash-table-size hash-table-keys hash-table-values hash-table-entries
          hash-table-find hash-table-count
          hash-table-map hash-table-for-each hash-table-walk hash-table-map! hash-table-map->list
          hash-table-fold hash-table-prune! hash-table-copy hash-table-empty-copy hash-table->alist
          hash-table-union! hash-table-merge! hash-table-intersection! hash-table-difference!
          hash-table-xor!
          hash string-hash string-ci-hash hash-by-identity
          hash-table-equivalence-function hash-table-hash-function)
  (begin
    (define (check-table who table) (check-argument who hash-table? "a hash table" table))

    (define (table-for who kind)
      (unless (or (procedure? kind) (comparator? kind))
        (%wrong-type who "a procedure or a comparator" kind))
      (let ((hash (if (procedure? kind) (hash-for kind) (hashing-for who kind))))
        (new-table (if (procedure? kind) kind (equality kind)) hash hash)))

    ;; What follows the equivalence and the hash function is a hint, and is ignored.
    (define make-hash-table
      (case-lambda
        (() (new-table equal? hash hash))
        ((kind) (table-for 'make-hash-table kind))
        ((kind hash . hints)
         (if (and (procedure? kind) (procedure? hash))
             (new-table kind hash (with-one-argument hash))
             (make-hash-table kind)))))

    (define (put! who table key value) (store! table key (code-of who table key) value))

    (define (put-each! who table arguments)
      (fold-pairwise who (lambda (table key value) (put! who table key value) table)
                     table arguments))

    (define (hash-table comparator . arguments)
      (fold-pairwise 'hash-table
                     (lambda (table key value)
                       (when (lookup 'hash-table table key)
                         (%wrong-type 'hash-table "each key only once" key))
                       (put! 'hash-table table key value)
                       table)
                     (table-for 'hash-table comparator)
                     arguments))

    (define (hash-table-unfold stop? mapper successor seed comparator . hints)
      (check-procedures 'hash-table-unfold stop? mapper successor)
      (let loop ((seed seed) (reversed '()))
        (if (stop? seed)
            (put-each! 'hash-table-unfold
                       (apply make-hash-table comparator hints)
                       (reverse reversed))
            (let-values (((key value) (mapper seed)))
              (loop (successor seed) (cons value (cons key reversed)))))))

    (define (adjoin! who table key value)
      (let ((code (code-of who table key)))
        (unless (find-entry table key code) (add! table key code value))))

    ;; Where a key comes twice, the first wins, as it does for assoc.
    (define (filled who table alist)
      (check-list who alist)
      (for-each (lambda (pair)
                  (check-argument who pair? "a pair" pair)
                  (adjoin! who table (car pair) (cdr pair)))
                alist)
      table)

    (define alist->hash-table
      (case-lambda
        ((alist) (filled 'alist->hash-table (make-hash-table) alist))
        ((alist kind) (filled 'alist->hash-table (table-for 'alist->hash-table kind) alist))
        ((alist . options) (filled 'alist->hash-table (apply make-hash-table options) alist))))

    (define-syntax define-on-table
      (syntax-rules ()
        ((_ (name table . parameters) body ...)
         (define (name table . parameters)
           (check-table 'name table)
           body ...))))

    (define-on-table (hash-table-size table) (table-size table))
    (define-on-table (hash-table-empty? table) (= (table-size table) 0))
    (define-on-table (hash-table-mutable? table) (table-mutable? table))
    (define-on-table (hash-table-equivalence-function table) (table-equivalence table))
    (define-on-table (hash-table-hash-function table) (table-hash table))
    (define-on-table (hash-table-clear! table) (clear! table))
    (define-on-table (hash-table-copy table . mutable) (copy-table table))
    (define-on-table (hash-table-empty-copy table) (empty-copy table))

    (define (entry-for who table key)
      (check-table who table)
      (lookup who table key))

    (define (hash-table-contains? table key) (and (entry-for 'hash-table-contains? table key) #t))
    (define (hash-table-exists? table key) (and (entry-for 'hash-table-exists? table key) #t))

    (define (hash-table=? comparator a b)
      (check-table 'hash-table=? a)
      (check-table 'hash-table=? b)
      (unless (procedure? comparator) (check-comparator 'hash-table=? comparator))
      (let ((same? (if (procedure? comparator) comparator (equality comparator))))
        (define (differs? entry)
          (let ((other (counterpart 'hash-table=? b entry a)))
            (not (and other (same? (entry-value entry) (entry-value other))))))
        (and (= (table-size a) (table-size b)) (not (find-some-entry a differs?)))))

    (define hash-table-ref
      (case-lambda
        ((table key)
         (hash-table-ref table key (lambda () (error "hash-table-ref: no value for key" key))))
        ((table key failure) (hash-table-ref table key failure (lambda (value) value)))
        ((table key failure success)
         (let ((entry (entry-for 'hash-table-ref table key)))
           (if entry
               (call 'hash-table-ref success (entry-value entry))
               (call 'hash-table-ref failure))))))

    ;; For a procedure that may not be needed, and is checked only if it is.
    (define-syntax call
      (syntax-rules ()
        ((_ who f argument ...) (begin (check-procedures who f) (f argument ...)))))

    (define (hash-table-ref/default table key default)
      (let ((entry (entry-for 'hash-table-ref/default table key)))
        (if entry (entry-value entry) default)))

    (define hash-table-set!
      (case-lambda
        ((table key value)
         (check-table 'hash-table-set! table)
         (put! 'hash-table-set! table key value))
        ((table . arguments)
         (check-table 'hash-table-set! table)
         (put-each! 'hash-table-set! table arguments)
         (if #f #f))))

    (define hash-table-delete!
      (case-lambda
        ((table key)
         (let ((entry (entry-for 'hash-table-delete! table key)))
           (cond (entry (remove! table entry) 1)
                 (else 0))))
        ((table . keys)
         (check-table 'hash-table-delete! table)
         (do ((rest keys (cdr rest))
              (count 0 (+ count (hash-table-delete! table (car rest)))))
             ((null? rest) count)))))

    (define-on-table (hash-table-intern! table key failure)
      (let* ((code (code-of 'hash-table-intern! table key))
             (entry (find-entry table key code)))
        (if entry
            (entry-value entry)
            (let ((value (call 'hash-table-intern! failure)))
              (store! table key code value)
              value))))

    ;; `update` may change the table, so an entry is reused only if it is still there afterwards.
    (define-syntax update-value!
      (syntax-rules ()
        ((_ who table key update found default)
         (begin
           (check-table who table)
           (let* ((code (code-of who table key))
                  (entry (find-entry table key code))
                  (value (call who update (if entry (call who found (entry-value entry)) default))))
             (if (and entry (entry-code entry))
                 (set-entry-value! entry value)
                 (store! table key code value)))))))

    (define-optional (hash-table-update! table key update)
      ((failure (lambda () (error "hash-table-update!: no value for key" key)))
       (success itself))
      (update-value! 'hash-table-update! table key update success
                     (call 'hash-table-update! failure)))

    (define (hash-table-update!/default table key update default)
      (update-value! 'hash-table-update!/default table key update itself default))

    (define (itself value) value)

    (define-on-table (hash-table-pop! table)
      (let ((entry (take-entry! table)))
        (unless entry (%wrong-type 'hash-table-pop! "a hash table that is not empty" table))
        (values (entry-key entry) (entry-value entry))))

    (define (collect who table select)
      (check-table who table)
      (fold-entries table (lambda (entry items) (cons (select entry) items)) '()))

    (define (hash-table-keys table) (collect 'hash-table-keys table entry-key))
    (define (hash-table-values table) (collect 'hash-table-values table entry-value))

    (define-on-table (hash-table-entries table)
      (values (hash-table-keys table) (hash-table-values table)))

    (define (hash-table->alist table)
      (collect 'hash-table->alist table
               (lambda (entry) (cons (entry-key entry) (entry-value entry)))))

    (define-syntax on-entry
      (syntax-rules ()
        ((_ f entry argument ...) (f (entry-key entry) (entry-value entry) argument ...))))

    (define-syntax define-walk
      (syntax-rules ()
        ((_ (name f table parameter ...) body ...)
         (define (name f table parameter ...)
           (check-table 'name table)
           (check-procedures 'name f parameter ...)
           body ...))))

    (define-walk (hash-table-find f table failure)
      (or (find-some-entry table (lambda (entry) (on-entry f entry))) (failure)))

    (define-walk (hash-table-count f table)
      (fold-entries table (lambda (entry count) (if (on-entry f entry) (+ count 1) count)) 0))

    (define-walk (hash-table-map! f table)
      (for-each-entry table (lambda (entry) (set-entry-value! entry (on-entry f entry)))))

    (define-walk (hash-table-map->list f table)
      (collect 'hash-table-map->list table (lambda (entry) (on-entry f entry))))

    (define-walk (hash-table-prune! f table)
      (for-each-entry table (lambda (entry) (when (on-entry f entry) (remove! table entry)))))

    (define-optional (hash-table-map f comparator) ((table comparator))
      (check-procedures 'hash-table-map f)
      (let ((alist (collect 'hash-table-map table
                            (lambda (entry) (cons (entry-key entry) (f (entry-value entry)))))))
        (filled 'hash-table-map
                (if (eq? comparator table)
                    (empty-copy table)
                    (table-for 'hash-table-map comparator))
                alist)))

    (define (visit-each who table visit)
      (check-table who table)
      (for-each-entry table
                      (lambda (entry) (call who visit (entry-key entry) (entry-value entry)))))

    (define (fold-table table combine result)
      (check-table 'hash-table-fold table)
      (fold-entries table
                    (lambda (entry result)
                      (call 'hash-table-fold combine (entry-key entry) (entry-value entry) result))
                    result))

    ;; These take the table last, as SRFI 125 does, or first, as SRFI 69 does.
    (define (hash-table-for-each a b)
      (if (procedure? a)
          (visit-each 'hash-table-for-each b a)
          (visit-each 'hash-table-for-each a b)))

    (define (hash-table-walk a b)
      (if (procedure? a) (visit-each 'hash-table-walk b a) (visit-each 'hash-table-walk a b)))

    (define (hash-table-fold a b c)
      (if (procedure? a) (fold-table c a b) (fold-table a b c)))

    ;; Defines what changes `target` for each entry of `walked`, which is one of the two tables.
    (define-syntax define-combination
      (syntax-rules ()
        ((_ (name target source) (entry walked) change)
         (define (name target source)
           (check-table 'name target)
           (check-table 'name source)
           (for-each-entry walked (lambda (entry) change))
           target))))

    (define-combination (hash-table-union! target source) (entry source)
      (adjoin! 'hash-table-union! target (entry-key entry) (entry-value entry)))

    (define-combination (hash-table-merge! target source) (entry source)
      (adjoin! 'hash-table-merge! target (entry-key entry) (entry-value entry)))

    (define-combination (hash-table-intersection! target source) (entry target)
      (unless (counterpart 'hash-table-intersection! source entry target) (remove! target entry)))

    (define-combination (hash-table-difference! target source) (entry source)
      (let ((own (counterpart 'hash-table-difference! target entry source)))
        (when own (remove! target own))))

    (define-combination (hash-table-xor! target source) (entry source)
      (let ((own (counterpart 'hash-table-xor! target entry source)))
        (if own
            (remove! target own)
            (put! 'hash-table-xor! target (entry-key entry) (entry-value entry)))))))
