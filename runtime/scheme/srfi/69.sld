;; SRFI 69: hash tables. Each bucket is a chain of entries. An entry remembers its key's hash, so
;; growing calls no hash function, and a search seldom compares keys that differ.
(define-library (srfi 69)
  (import (scheme base)
          (scheme case-lambda)
          (only (scheme char) char-ci=? char-foldcase string-ci=? string-foldcase)
          (only (scheme complex) imag-part real-part)
          (only (schemec primitives) %equal-hash %eqv-hash %string-hash %wrong-type))
  (export make-hash-table hash-table? alist->hash-table
          hash-table-equivalence-function hash-table-hash-function
          hash-table-ref hash-table-ref/default hash-table-set! hash-table-delete!
          hash-table-exists? hash-table-update! hash-table-update!/default
          hash-table-size hash-table-keys hash-table-values hash-table-walk hash-table-fold
          hash-table->alist hash-table-copy hash-table-merge!
          hash string-hash string-ci-hash hash-by-identity)
  (begin
    (define hash-bound 1073741824)

    (define-syntax define-hash
      (syntax-rules ()
        ((_ (name key) code)
         (define name
           (case-lambda
             ((key) code)
             ((key bound)
              (unless (and (exact-integer? bound) (positive? bound))
                (%wrong-type 'name "a positive exact integer" bound))
              (if (< bound hash-bound) (remainder code bound) code)))))))

    (define-hash (hash key) (%equal-hash key))
    (define-hash (hash-by-identity key) (%eqv-hash key))
    (define-hash (string-hash key) (%string-hash key))
    (define-hash (string-ci-hash key) (%string-hash (string-foldcase key)))

    (define-record-type hash-table
      (table-of same? hash size buckets changes)
      hash-table?
      (same? hash-table-equivalence-function)
      (hash hash-table-hash-function)
      (size hash-table-size set-size!)
      (buckets buckets set-buckets!)
      (changes changes set-changes!))

    (define (changed-since? table count) (not (eq? (changes table) count)))

    (define (resize! table size)
      (set-size! table size)
      (set-changes! table (+ (changes table) 1)))

    ;; `code` is #f once the entry is deleted. `next` is #f at the end of a chain.
    (define-record-type entry
      (make-entry code key value next)
      entry?
      (code entry-code set-entry-code!)
      (key entry-key)
      (value entry-value set-entry-value!)
      (next entry-next set-entry-next!))

    (define (default-hash same?)
      (cond ((or (eq? same? eq?) (eq? same? eqv?)) hash-by-identity)
            ((eq? same? string=?) string-hash)
            ((eq? same? string-ci=?) string-ci-hash)
            ((eq? same? char-ci=?) char-ci-hash)
            ((eq? same? =) number-hash)
            (else hash)))

    (define-hash (char-ci-hash key) (%eqv-hash (char-foldcase key)))

    ;; Numbers that are = hash alike, whatever their exactness or the sign of their zeros.
    (define-hash (number-hash key)
      (cond ((real? key) (real-hash key))
            ((not (number? key)) 0)
            ((zero? (imag-part key)) (real-hash (real-part key)))
            (else (%equal-hash (cons (real-hash (real-part key)) (real-hash (imag-part key)))))))

    (define (real-hash x)
      (let ((near (+ (inexact x) 0.0)))
        (%eqv-hash (if (= near x) near x))))

    (define make-hash-table
      (case-lambda
        (() (make-hash-table equal? hash))
        ((same?) (make-hash-table same? (default-hash same?)))
        ((same? hash)
         (unless (procedure? same?) (%wrong-type 'make-hash-table "a procedure" same?))
         (unless (procedure? hash) (%wrong-type 'make-hash-table "a procedure" hash))
         (table-of same? hash 0 (make-vector 11 #f) 0))
        ((same? hash . hints) (make-hash-table same? hash))))

    (define (check-table who table)
      (unless (hash-table? table) (%wrong-type who "a hash table" table)))

    (define (code-of who table key)
      (check-table who table)
      ((hash-table-hash-function table) key hash-bound))

    (define (bucket-index buckets code) (modulo code (vector-length buckets)))

    ;; The equivalence may return a second time, to a table that has changed since.
    (define (find-entry table key code)
      (let restart ()
        (let ((buckets (buckets table))
              (changes (changes table)))
          (let loop ((entry (vector-ref buckets (bucket-index buckets code))))
            (cond ((not entry) #f)
                  ((= (entry-code entry) code)
                   (let ((same? ((hash-table-equivalence-function table) key (entry-key entry))))
                     (cond ((changed-since? table changes) (restart))
                           (same? entry)
                           (else (loop (entry-next entry))))))
                  (else (loop (entry-next entry))))))))

    (define (lookup who table key) (find-entry table key (code-of who table key)))

    ;; `combine` may relink or delete the entry that it is given.
    (define (fold-entries who table combine result)
      (check-table who table)
      (let ((buckets (buckets table)))
        (let loop ((index 0) (entry #f) (result result))
          (cond (entry
                 (let ((next (entry-next entry)))
                   (loop index next (if (entry-code entry) (combine entry result) result))))
                ((< index (vector-length buckets))
                 (loop (+ index 1) (vector-ref buckets index) result))
                (else result)))))

    (define (link! entry buckets)
      (let ((index (bucket-index buckets (entry-code entry))))
        (set-entry-next! entry (vector-ref buckets index))
        (vector-set! buckets index entry)
        buckets))

    (define (add! table key code value)
      (let ((size (hash-table-size table)))
        (when (= size (vector-length (buckets table)))
          (set-buckets! table
                        (fold-entries 'hash-table-set! table link!
                                      (make-vector (+ size size 1) #f))))
        (link! (make-entry code key value #f) (buckets table))
        (resize! table (+ size 1))))

    (define (store! table key code value)
      (let ((entry (find-entry table key code)))
        (if entry (set-entry-value! entry value) (add! table key code value))))

    (define (hash-table-set! table key value)
      (store! table key (code-of 'hash-table-set! table key) value))

    (define hash-table-ref
      (case-lambda
        ((table key)
         (hash-table-ref table key (lambda () (error "hash-table-ref: no value for key" key))))
        ((table key missing)
         (let ((entry (lookup 'hash-table-ref table key)))
           (if entry (entry-value entry) (missing))))))

    (define (hash-table-ref/default table key default)
      (let ((entry (lookup 'hash-table-ref/default table key)))
        (if entry (entry-value entry) default)))

    (define (hash-table-exists? table key)
      (if (lookup 'hash-table-exists? table key) #t #f))

    (define (hash-table-delete! table key)
      (let ((entry (lookup 'hash-table-delete! table key)))
        (when entry
          (let* ((buckets (buckets table))
                 (index (bucket-index buckets (entry-code entry))))
            (if (eq? (vector-ref buckets index) entry)
                (vector-set! buckets index (entry-next entry))
                (do ((previous (vector-ref buckets index) (entry-next previous)))
                    ((eq? (entry-next previous) entry)
                     (set-entry-next! previous (entry-next entry))))))
          (set-entry-code! entry #f)
          (resize! table (- (hash-table-size table) 1)))))

    ;; `update` may change the table, so an entry is reused only if it is still there afterwards.
    (define-syntax update-value!
      (syntax-rules ()
        ((_ who table key update default)
         (let* ((code (code-of who table key))
                (entry (find-entry table key code))
                (value (update (if entry (entry-value entry) default))))
           (if (and entry (entry-code entry))
               (set-entry-value! entry value)
               (store! table key code value))))))

    (define hash-table-update!
      (case-lambda
        ((table key update)
         (hash-table-update! table key update
                             (lambda () (error "hash-table-update!: no value for key" key))))
        ((table key update missing)
         (update-value! 'hash-table-update! table key update (missing)))))

    (define (hash-table-update!/default table key update default)
      (update-value! 'hash-table-update!/default table key update default))

    (define (collect who table select)
      (fold-entries who table (lambda (entry items) (cons (select entry) items)) '()))

    (define (hash-table-keys table) (collect 'hash-table-keys table entry-key))
    (define (hash-table-values table) (collect 'hash-table-values table entry-value))

    (define (hash-table->alist table)
      (collect 'hash-table->alist table
               (lambda (entry) (cons (entry-key entry) (entry-value entry)))))

    (define (hash-table-fold table combine result)
      (fold-entries 'hash-table-fold table
                    (lambda (entry result) (combine (entry-key entry) (entry-value entry) result))
                    result))

    (define (hash-table-walk table visit)
      (fold-entries 'hash-table-walk table
                    (lambda (entry result) (visit (entry-key entry) (entry-value entry)) result)
                    (if #f #f)))

    ;; Where a key comes twice, the first wins, as it does for assoc.
    (define (alist->hash-table alist . options)
      (unless (list? alist) (%wrong-type 'alist->hash-table "a list" alist))
      (let ((table (apply make-hash-table options)))
        (for-each (lambda (pair)
                    (unless (pair? pair) (%wrong-type 'alist->hash-table "a pair" pair))
                    (hash-table-update!/default table (car pair) values (cdr pair)))
                  alist)
        table))

    ;; Later SRFIs add a flag that asks for a mutable copy. Every copy is one.
    (define (hash-table-copy table . mutable)
      (check-table 'hash-table-copy table)
      (table-of (hash-table-equivalence-function table)
                (hash-table-hash-function table)
                (hash-table-size table)
                (vector-map copy-chain (buckets table))
                0))

    (define (copy-chain entry)
      (and entry
           (make-entry (entry-code entry) (entry-key entry) (entry-value entry)
                       (copy-chain (entry-next entry)))))

    (define (hash-table-merge! target source)
      (check-table 'hash-table-merge! target)
      (fold-entries 'hash-table-merge! source
                    (lambda (entry target)
                      (hash-table-set! target (entry-key entry) (entry-value entry))
                      target)
                    target))))
