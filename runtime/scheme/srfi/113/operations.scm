;; The procedures that sets and bags both have.

;; Defines each twice, with `who` bound to its name and `kind` to set or bag.
(define-syntax define-for-both
  (syntax-rules ()
    ((_ (who kind) ((for-set for-bag . formals) . body) ...)
     (begin
       (define (for-set . formals) (let ((who 'for-set) (kind 'set)) . body)) ...
       (define (for-bag . formals) (let ((who 'for-bag) (kind 'bag)) . body)) ...))))

(define-for-both (who kind)
  ((set bag comparator . elements) (from-list who kind comparator elements))
  ((list->set list->bag comparator elements) (from-list who kind comparator elements))

  ;; The comparator comes first, as the SRFI has it, or last, as R7RS-large does.
  ((set-unfold bag-unfold a b c d e)
   (let-values (((comparator stop? mapper successor seed)
                 (if (procedure? a) (values e a b c d) (values a b c d e))))
     (check-procedures who stop? mapper successor)
     (let loop ((seed seed) (elements '()))
       (if (stop? seed)
           (from-list who kind comparator (reverse elements))
           (let ((element (mapper seed)))
             (loop (successor seed) (cons element elements)))))))

  ((set-contains? bag-contains? items element)
   (and (lookup who (table-of who kind items) element) #t))

  ((set-empty? bag-empty? items) (= (table-size (table-of who kind items)) 0))

  ((set-disjoint? bag-disjoint? a b)
   (define (meets? small large)
     (find-some-entry small (lambda (entry) (counterpart who large entry small))))
   (let* ((a (table-of who kind a)) (b (table-beside who kind a b)))
     (not (if (< (table-size a) (table-size b)) (meets? a b) (meets? b a)))))

  ((set-member bag-member items element default)
   (let ((entry (lookup who (table-of who kind items) element)))
     (if entry (entry-key entry) default)))

  ((set-element-comparator bag-element-comparator items)
   (table-of who kind items)
   (comparator-in items))

  ((set-adjoin bag-adjoin items . elements)
   (change-each! who kind (copy who kind items) elements 1))

  ((set-adjoin! bag-adjoin! items . elements) (change-each! who kind items elements 1))
  ((list->set! list->bag! items elements)
   (check-list who elements)
   (change-each! who kind items elements 1))

  ((set-replace bag-replace items element) (replace! who kind (copy who kind items) element))
  ((set-replace! bag-replace! items element) (replace! who kind items element))

  ((set-delete bag-delete items . elements)
   (change-each! who kind (copy who kind items) elements -1))

  ((set-delete! bag-delete! items . elements) (change-each! who kind items elements -1))

  ((set-delete-all bag-delete-all items elements)
   (check-list who elements)
   (change-each! who kind (copy who kind items) elements -1))

  ((set-delete-all! bag-delete-all! items elements)
   (check-list who elements)
   (change-each! who kind items elements -1))

  ((set-search! bag-search! items element failure success)
   (define (changed element change) (change-count! who kind items element change))
   (check-procedures who failure success)
   (let ((entry (lookup who (table-of who kind items) element)))
     (if entry
         (success (entry-key entry)
                  (lambda (new result) (changed element -1) (values (changed new 1) result))
                  (lambda (result) (values (changed element -1) result)))
         (failure (lambda (result) (values (changed element 1) result))
                  (lambda (result) (values items result))))))

  ((set-size bag-size items)
   (let ((table (table-of who kind items)))
     (if (eq? kind 'set) (table-size table) (total table))))

  ((set-find bag-find wanted? items failure)
   (check-procedures who failure)
   (let ((entry (find-element who kind items wanted?)))
     (if entry (entry-key entry) (failure))))

  ((set-count bag-count wanted? items)
   (check-procedures who wanted?)
   (fold-entries (table-of who kind items)
                 (lambda (entry count)
                   (if (wanted? (entry-key entry)) (+ count (entry-value entry)) count))
                 0))

  ((set-any? bag-any? test items) (and (find-element who kind items test) #t))

  ((set-every? bag-every? test items)
   (check-procedures who test)
   (not (find-element who kind items (lambda (element) (not (test element))))))

  ;; The comparator comes first, as the SRFI has it, or second, as R7RS-large does.
  ((set-map bag-map a b items)
   (let ((f (if (procedure? a) a b)))
     (check-procedures who f)
     (from-list who kind (if (procedure? a) b a)
                (fold-elements (table-of who kind items)
                               (lambda (element results) (cons (f element) results))
                               '()))))

  ((set-for-each bag-for-each visit items)
   (check-procedures who visit)
   (fold-elements (table-of who kind items)
                  (lambda (element nothing) (visit element) nothing)
                  (if #f #f)))

  ((set-fold bag-fold combine initial items)
   (check-procedures who combine)
   (fold-elements (table-of who kind items) combine initial))

  ((set-filter bag-filter test items)
   (let-values (((in out) (sort-out who kind items test))) (with-only who kind items in)))

  ((set-remove bag-remove test items)
   (let-values (((in out) (sort-out who kind items test))) (with-only who kind items out)))

  ((set-filter! bag-filter! test items)
   (let-values (((in out) (sort-out who kind items test))) (without! who kind items out)))

  ((set-remove! bag-remove! test items)
   (let-values (((in out) (sort-out who kind items test))) (without! who kind items in)))

  ((set-partition bag-partition test items)
   (let-values (((in out) (sort-out who kind items test)))
     (values (with-only who kind items in) (with-only who kind items out))))

  ((set-partition! bag-partition! test items)
   (let*-values (((in out) (sort-out who kind items test))
                 ((others) (with-only who kind items out)))
     (values (without! who kind items out) others)))

  ((set-copy bag-copy items) (copy who kind items))
  ((set->list bag->list items) (fold-elements (table-of who kind items) cons '()))

  ((set=? bag=? items . others)
   (related? who kind (lambda (a b) (same-counts? who a b)) items others))

  ((set<? bag<? items . others)
   (related? who kind (lambda (a b) (strictly-within? who a b)) items others))

  ((set>? bag>? items . others)
   (related? who kind (lambda (a b) (strictly-within? who b a)) items others))

  ((set<=? bag<=? items . others) (related? who kind (lambda (a b) (within? who a b)) items others))
  ((set>=? bag>=? items . others) (related? who kind (lambda (a b) (within? who b a)) items others))

  ((set-union bag-union items . others) (combine! who kind max (copy who kind items) others))
  ((set-union! bag-union! items . others) (combine! who kind max items others))

  ((set-difference bag-difference items . others)
   (combine! who kind - (copy who kind items) others))

  ((set-difference! bag-difference! items . others) (combine! who kind - items others))
  ((set-xor bag-xor items other) (combine! who kind distance (copy who kind items) (list other)))
  ((set-xor! bag-xor! items other) (combine! who kind distance items (list other)))

  ((set-intersection bag-intersection items . others)
   (if (null? others)
       (copy who kind items)
       (intersect! who kind (intersection who kind items (car others)) (cdr others))))

  ((set-intersection! bag-intersection! items . others) (intersect! who kind items others)))
