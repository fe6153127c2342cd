;; The two types, and the work on their tables of counts. A `kind` is the symbol set or bag.

(define-record-type <set> (make-set comparator table) set? (comparator set-by) (table set-table))
(define-record-type <bag> (make-bag comparator table) bag? (comparator bag-by) (table bag-table))

(define (wrap kind comparator table)
  (register! (if (eq? kind 'set) set-comparator bag-comparator))
  (if (eq? kind 'set) (make-set comparator table) (make-bag comparator table)))

(define (table-of who kind items)
  (if (eq? kind 'set)
      (if (set? items) (set-table items) (%wrong-type who "a set" items))
      (if (bag? items) (bag-table items) (%wrong-type who "a bag" items))))

;; The table of what is to be compared or combined with `table`.
(define (table-beside who kind table other)
  (let ((other-table (table-of who kind other)))
    (unless (eq? (table-equivalence table) (table-equivalence other-table))
      (error (string-append (symbol->string who) ": the comparators differ")))
    other-table))

(define (comparator-in items) (if (set? items) (set-by items) (bag-by items)))

(define (empty who kind comparator)
  (let ((hash (hashing-for who comparator)))
    (wrap kind comparator (new-table (equality comparator) hash hash))))

(define (copy who kind items)
  (let ((table (table-of who kind items)))
    (wrap kind (comparator-in items) (copy-table table))))

(define (set-count-of! table entry count)
  (if (> count 0) (set-entry-value! entry count) (remove! table entry)))

;; `change` may be negative.
(define (change-count! who kind items element change)
  (let ((table (table-of who kind items)))
    (unless (or (<= change 0) ((type-test (comparator-in items)) element))
      (%wrong-type who "an element of the comparator's type" element))
    (let* ((code (code-of who table element))
           (entry (find-entry table element code)))
      (cond ((not entry) (when (> change 0) (add! table element code change)))
            ((or (eq? kind 'bag) (< change 0))
             (set-count-of! table entry (+ (entry-value entry) change))))
      items)))

(define (change-each! who kind items elements change)
  (table-of who kind items)
  (let loop ((rest elements))
    (cond ((pair? rest) (change-count! who kind items (car rest) change) (loop (cdr rest)))
          ((null? rest) items)
          (else (%wrong-type who "a list" elements)))))

(define (from-list who kind comparator elements)
  (check-list who elements)
  (change-each! who kind (empty who kind comparator) elements 1))

(define (replace! who kind items element)
  (let ((entry (lookup who (table-of who kind items) element)))
    (when entry (set-entry-key! entry element))
    items))

(define (total table) (fold-entries table (lambda (entry sum) (+ sum (entry-value entry))) 0))

(define (fold-elements table combine result)
  (fold-entries table
                (lambda (entry result)
                  (do ((left (entry-value entry) (- left 1))
                       (result result (combine (entry-key entry) result)))
                      ((= left 0) result)))
                result))

(define (find-element who kind items wanted?)
  (check-procedures who wanted?)
  (find-some-entry (table-of who kind items)
                   (lambda (entry) (and (wanted? (entry-key entry)) entry))))

;; Two values: the entries whose elements pass the test, and the others.
(define (sort-out who kind items test)
  (check-procedures who test)
  (let ((both (fold-entries (table-of who kind items)
                            (lambda (entry both)
                              (if (test (entry-key entry))
                                  (cons (cons entry (car both)) (cdr both))
                                  (cons (car both) (cons entry (cdr both)))))
                            '(() . ()))))
    (values (car both) (cdr both))))

(define (with-only who kind items entries)
  (let ((table (empty-copy (table-of who kind items))))
    (for-each (lambda (entry)
                (when (entry-code entry)
                  (add! table (entry-key entry) (entry-code entry) (entry-value entry))))
              entries)
    (wrap kind (comparator-in items) table)))

(define (without! who kind items entries)
  (let ((table (table-of who kind items)))
    (for-each (lambda (entry) (remove! table entry)) entries)
    items))

(define (count-in who table entry other)
  (let ((own (counterpart who table entry other)))
    (if own (entry-value own) 0)))

(define (within? who a b)
  (and (<= (table-size a) (table-size b))
       (not (find-some-entry a (lambda (entry)
                                 (> (entry-value entry) (count-in who b entry a)))))))

(define (same-counts? who a b)
  (and (= (table-size a) (table-size b))
       (not (find-some-entry a (lambda (entry)
                                 (not (= (entry-value entry) (count-in who b entry a))))))))

(define (strictly-within? who a b) (and (within? who a b) (not (same-counts? who a b))))

(define (related? who kind holds? first others)
  (let ((table (table-of who kind first)))
    (let loop ((a table) (rest (map (lambda (other) (table-beside who kind table other)) others)))
      (or (null? rest) (and (holds? a (car rest)) (loop (car rest) (cdr rest)))))))

;; Gives each element of the others the count (combine own other) in `items`.
(define (combine! who kind combine items others)
  (let ((table (table-of who kind items)))
    (for-each
     (lambda (other)
       (let ((source (table-beside who kind table other)))
         (for-each-entry
          source
          (lambda (entry)
            (let* ((own (counterpart who table entry source))
                   (count (combine (if own (entry-value own) 0) (entry-value entry))))
              (cond (own (set-count-of! table own count))
                    ((> count 0)
                     (add! table (entry-key entry) (code-in who table entry source) count))))))))
     others)
    items))

(define (distance a b) (abs (- a b)))

(define (intersect! who kind items others)
  (let ((table (table-of who kind items)))
    (for-each (lambda (other)
                (let ((source (table-beside who kind table other)))
                  (for-each-entry table
                                  (lambda (entry)
                                    (set-count-of! table entry
                                                   (min (entry-value entry)
                                                        (count-in who source entry table)))))))
              others)
    items))

;; A new set or bag. It walks the smaller of the two, but takes its elements from the first.
(define (intersection who kind items other)
  (let* ((a (table-of who kind items))
         (b (table-beside who kind a other))
         (both (empty-copy a)))
    (define (meet! in-a in-b)
      (when (and in-a in-b)
        (add! both (entry-key in-a) (entry-code in-a) (min (entry-value in-a) (entry-value in-b)))))
    (if (<= (table-size a) (table-size b))
        (for-each-entry a (lambda (entry) (meet! entry (counterpart who b entry a))))
        (for-each-entry b (lambda (entry) (meet! (counterpart who a entry b) entry))))
    (wrap kind (comparator-in items) both)))

;; The sum does not depend on the order of the entries.
(define (comparator-for who kind kind?)
  (comparator-of kind?
                 (lambda (a b)
                   (let ((a (table-of who kind a)) (b (table-of who kind b)))
                     (and (eq? (table-equivalence a) (table-equivalence b))
                          (same-counts? who a b))))
                 #f
                 (lambda (items)
                   (fold-entries (table-of who kind items)
                                 (lambda (entry sum)
                                   (let ((code (mix-codes (entry-value entry) (entry-code entry))))
                                     (modulo (+ sum code) code-bound)))
                                 0))))

(define set-comparator (comparator-for 'set-comparator 'set set?))
(define bag-comparator (comparator-for 'bag-comparator 'bag bag?))
