;; Guile's hash tables, where each operation says how keys are compared, and its association lists.
;; The tables are SRFI 69's of equal?. Objects that are not eqv? have different codes by identity.
(define-library (schemec guile tables)
  (import (scheme base) (schemec arguments) (schemec tables)
          (only (schemec hashes) hash hash-by-identity) (only (srfi 1) delete!))
  (export make-hash-table (rename make-hash-table make-weak-key-hash-table)
          (rename make-hash-table make-weak-value-hash-table)
          (rename make-hash-table make-doubly-weak-hash-table) hash-table?
          hash-ref hash-set! hash-remove! hash-get-handle
          hashq-ref hashq-set! hashq-remove! hashq-get-handle
          (rename hashq-ref hashv-ref) (rename hashq-set! hashv-set!)
          (rename hashq-remove! hashv-remove!) (rename hashq-get-handle hashv-get-handle)
          hash-create-handle! hashq-create-handle! (rename hashq-create-handle! hashv-create-handle!)
          hash-clear! hash-count hash-fold hash-for-each hash-for-each-handle hash-map->list
          hash (rename hash-by-identity hashq) (rename hash-by-identity hashv)
          acons assq-ref assv-ref assoc-ref assq-set! assv-set! assoc-set!
          assq-remove! assv-remove! assoc-remove!)
  (begin
    (define-optional (make-hash-table) ((size 0)) (new-table equal? hash hash))

    (define (check-table who table) (check-argument who hash-table? "a hash table" table))

    ;; A handle is a pair that the program may change, so an entry that has been asked for one keeps
    ;; its value there.
    (define-record-type handled (make-handled pair) handled? (pair handled-pair))

    (define (value-of entry)
      (let ((value (entry-value entry)))
        (if (handled? value) (cdr (handled-pair value)) value)))

    (define (handle-of entry)
      (unless (handled? (entry-value entry))
        (set-entry-value! entry (make-handled (cons (entry-key entry) (entry-value entry)))))
      (handled-pair (entry-value entry)))

    (define-syntax define-family
      (syntax-rules ()
        ((_ code-of ref put! delete! get-handle create-handle!)
         (begin
           (define-optional (ref table key) ((default #f))
             (check-table 'ref table)
             (let ((entry (find-entry table key (code-of key))))
               (if entry (value-of entry) default)))
           (define (put! table key value)
             (check-table 'put! table)
             (let* ((code (code-of key)) (entry (find-entry table key code)))
               (cond ((not entry) (add! table key code value))
                     ((handled? (entry-value entry)) (set-cdr! (handle-of entry) value))
                     (else (set-entry-value! entry value)))
               value))
           (define (delete! table key)
             (check-table 'delete! table)
             (let ((entry (find-entry table key (code-of key))))
               (and entry (begin (remove! table entry) (cons (entry-key entry) (value-of entry))))))
           (define (get-handle table key)
             (check-table 'get-handle table)
             (let ((entry (find-entry table key (code-of key))))
               (and entry (handle-of entry))))
           (define (create-handle! table key initial)
             (or (get-handle table key) (begin (put! table key initial) (get-handle table key))))))))

    (define-family hash hash-ref hash-set! hash-remove! hash-get-handle hash-create-handle!)
    (define-family hash-by-identity
      hashq-ref hashq-set! hashq-remove! hashq-get-handle hashq-create-handle!)

    (define (hash-clear! table) (check-table 'hash-clear! table) (clear! table))

    (define (folding who combine initial table)
      (check-table who table)
      (fold-entries table
                    (lambda (entry result) (combine (entry-key entry) (value-of entry) result))
                    initial))

    (define (hash-fold combine initial table) (folding 'hash-fold combine initial table))

    (define (hash-count wanted? table)
      (folding 'hash-count (lambda (key value n) (if (wanted? key value) (+ n 1) n)) 0 table))

    (define (hash-for-each visit table)
      (folding 'hash-for-each (lambda (key value none) (visit key value) none) (if #f #f) table))

    (define (hash-map->list convert table)
      (folding 'hash-map->list (lambda (key value all) (cons (convert key value) all)) '() table))

    (define (hash-for-each-handle visit table)
      (check-table 'hash-for-each-handle table)
      (for-each-entry table (lambda (entry) (visit (handle-of entry)))))

    (define (acons key value entries) (cons (cons key value) entries))

    (define-syntax define-alist-family
      (syntax-rules ()
        ((_ same? ref put! drop!)
         (begin
           ;; Guile passes over whatever is not an entry.
           (define (entry-for key entries)
             (cond ((not (pair? entries)) #f)
                   ((and (pair? (car entries)) (same? (caar entries) key)) (car entries))
                   (else (entry-for key (cdr entries)))))
           (define (ref entries key) (cond ((entry-for key entries) => cdr) (else #f)))
           (define (put! entries key value)
             (cond ((entry-for key entries) => (lambda (entry) (set-cdr! entry value) entries))
                   (else (acons key value entries))))
           (define (drop! entries key)
             (cond ((entry-for key entries) => (lambda (entry) (delete! entry entries eq?)))
                   (else entries)))))))

    (define-alist-family eq? assq-ref assq-set! assq-remove!)
    (define-alist-family eqv? assv-ref assv-set! assv-remove!)
    (define-alist-family equal? assoc-ref assoc-set! assoc-remove!)))
