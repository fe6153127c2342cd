;; The hash table under SRFIs 69, 113 and 125, and R6RS. A bucket is a chain of entries. An entry
;; remembers its key's code, so growing calls no hash function, and a search seldom compares keys
;; that differ. Nothing here checks its arguments.
(define-library (schemec tables)
  (import (scheme base) (schemec arguments) (only (schemec hashes) code-bound)
          (only (schemec primitives) %fixnum?))
  (export new-table empty-copy copy-table hash-table? table-equivalence table-hash table-size
          table-mutable? freeze!
          entry-key entry-value set-entry-key! set-entry-value! entry-code
          code-of code-in find-entry lookup counterpart add! store! remove! take-entry! clear!
          fold-entries for-each-entry find-some-entry)
  (begin
    ;; `encode` is `hash` as a procedure of one argument. `changes` counts additions and removals.
    ;; `cursor` is the bucket where the last search for some entry ended.
    (define-record-type hash-table
      (table-of same? hash encode size buckets changes cursor mutable?)
      hash-table?
      (same? table-equivalence)
      (hash table-hash)
      (encode table-encode)
      (size table-size set-size!)
      (buckets buckets set-buckets!)
      (changes changes set-changes!)
      (cursor cursor set-cursor!)
      (mutable? table-mutable? set-mutable!))

    (define (freeze! table) (set-mutable! table #f))

    ;; `code` is #f once the entry is deleted. `next` is #f at the end of a chain.
    (define-record-type entry
      (make-entry code key value next)
      entry?
      (code entry-code set-entry-code!)
      (key entry-key set-entry-key!)
      (value entry-value set-entry-value!)
      (next entry-next set-entry-next!))

    (define fewest-buckets 11)

    (define (new-table same? hash encode)
      (table-of same? hash encode 0 (make-vector fewest-buckets #f) 0 0 #t))

    (define (empty-copy table)
      (new-table (table-equivalence table) (table-hash table) (table-encode table)))

    (define (copy-table table)
      (let* ((old (buckets table))
             (new (make-vector (vector-length old) #f)))
        (do ((i 0 (+ i 1))) ((= i (vector-length old)))
          (vector-set! new i (copy-chain (vector-ref old i))))
        (table-of (table-equivalence table) (table-hash table) (table-encode table)
                  (table-size table) new 0 0 #t)))

    (define (copy-chain entry)
      (and entry
           (make-entry (entry-code entry) (entry-key entry) (entry-value entry)
                       (copy-chain (entry-next entry)))))

    (define (resize! table size)
      (set-size! table size)
      (set-changes! table (+ (changes table) 1)))

    (define (code-of who table key)
      (let ((code ((table-encode table) key)))
        (cond ((%fixnum? code) code)
              ((exact-integer? code) (modulo code code-bound))
              (else (%wrong-type who "an exact integer from the hash function" code)))))

    (define (bucket-index buckets code) (modulo code (vector-length buckets)))

    ;; The equivalence may return a second time, to a table that has changed since.
    (define (find-entry table key code)
      (let ((buckets (buckets table)))
        (let loop ((entry (vector-ref buckets (bucket-index buckets code))))
          (cond ((not entry) #f)
                ((not (eq? (entry-code entry) code)) (loop (entry-next entry)))
                ((eq? (entry-key entry) key) entry)
                (else (let* ((before (changes table))
                             (same? ((table-equivalence table) key (entry-key entry))))
                        (cond ((not (eq? (changes table) before)) (find-entry table key code))
                              (same? entry)
                              (else (loop (entry-next entry))))))))))

    (define (lookup who table key) (find-entry table key (code-of who table key)))

    ;; The code that `table` has for the key of an entry of `other`, and its own entry for that key.
    (define (code-in who table entry other)
      (or (and (eq? (table-encode table) (table-encode other)) (entry-code entry))
          (code-of who table (entry-key entry))))

    (define (counterpart who table entry other)
      (find-entry table (entry-key entry) (code-in who table entry other)))

    ;; `combine` may relink or delete the entry that it is given.
    (define (fold-entries table combine result)
      (let ((buckets (buckets table)))
        (let loop ((index 0) (entry #f) (result result))
          (cond (entry
                 (let ((next (entry-next entry)))
                   (loop index next (if (entry-code entry) (combine entry result) result))))
                ((< index (vector-length buckets))
                 (loop (+ index 1) (vector-ref buckets index) result))
                (else result)))))

    (define (for-each-entry table visit)
      (fold-entries table (lambda (entry nothing) (visit entry) nothing) (if #f #f)))

    ;; The first true result of `test`. It starts where the last such search ended, so that taking
    ;; entries out one at a time does not cross the same empty buckets again and again.
    (define (find-some-entry table test)
      (let* ((buckets (buckets table))
             (count (vector-length buckets))
             (start (modulo (cursor table) count)))
        (let loop ((index start) (entry (vector-ref buckets start)))
          (if entry
              (let* ((next (entry-next entry))
                     (found (and (entry-code entry) (test entry))))
                (cond (found (set-cursor! table index) found)
                      (else (loop index next))))
              (let ((index (if (= (+ index 1) count) 0 (+ index 1))))
                (and (not (= index start)) (loop index (vector-ref buckets index))))))))

    (define (link! entry buckets)
      (let ((index (bucket-index buckets (entry-code entry))))
        (set-entry-next! entry (vector-ref buckets index))
        (vector-set! buckets index entry)
        buckets))

    (define (rehash! table count)
      (set-buckets! table (fold-entries table link! (make-vector count #f))))

    ;; The key must not be there.
    (define (add! table key code value)
      (let ((size (table-size table)))
        (when (= size (vector-length (buckets table))) (rehash! table (+ size size 1)))
        (link! (make-entry code key value #f) (buckets table))
        (resize! table (+ size 1))))

    (define (store! table key code value)
      (let ((entry (find-entry table key code)))
        (if entry (set-entry-value! entry value) (add! table key code value))))

    (define (remove! table entry)
      (when (entry-code entry)
        (let* ((buckets (buckets table))
               (index (bucket-index buckets (entry-code entry))))
          (if (eq? (vector-ref buckets index) entry)
              (vector-set! buckets index (entry-next entry))
              (do ((previous (vector-ref buckets index) (entry-next previous)))
                  ((eq? (entry-next previous) entry)
                   (set-entry-next! previous (entry-next entry))))))
        (set-entry-code! entry #f)
        (resize! table (- (table-size table) 1))))

    ;; Removes and returns some entry, or #f. A table that has become sparse shrinks first.
    (define (take-entry! table)
      (let ((wanted (+ (* 2 (table-size table)) fewest-buckets)))
        (when (> (vector-length (buckets table)) (* 4 wanted)) (rehash! table wanted)))
      (let ((entry (find-some-entry table values)))
        (when entry (remove! table entry))
        entry))

    (define (clear! table)
      (for-each-entry table (lambda (entry) (set-entry-code! entry #f)))
      (set-buckets! table (make-vector fewest-buckets #f))
      (resize! table 0))))
