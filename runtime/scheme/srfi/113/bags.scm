;; The procedures that only bags have.

(define (bag-sum items . others) (combine! 'bag-sum 'bag + (copy 'bag-sum 'bag items) others))
(define (bag-sum! items . others) (combine! 'bag-sum! 'bag + items others))

(define (multiply! who factor items)
  (check-natural who factor)
  (let ((table (table-of who 'bag items)))
    (for-each-entry table
                    (lambda (entry) (set-count-of! table entry (* factor (entry-value entry)))))
    items))

(define (bag-product factor items) (multiply! 'bag-product factor (copy 'bag-product 'bag items)))
(define (bag-product! factor items) (multiply! 'bag-product! factor items))
(define (bag-unique-size items) (table-size (table-of 'bag-unique-size 'bag items)))

(define (bag-element-count items element)
  (let ((entry (lookup 'bag-element-count (table-of 'bag-element-count 'bag items) element)))
    (if entry (entry-value entry) 0)))

(define (fold-unique who combine initial items)
  (fold-entries (table-of who 'bag items)
                (lambda (entry result) (combine (entry-key entry) (entry-value entry) result))
                initial))

(define (bag-fold-unique combine initial items)
  (check-procedures 'bag-fold-unique combine)
  (fold-unique 'bag-fold-unique combine initial items))

(define (bag-for-each-unique visit items)
  (check-procedures 'bag-for-each-unique visit)
  (for-each-entry (table-of 'bag-for-each-unique 'bag items)
                  (lambda (entry) (visit (entry-key entry) (entry-value entry)))))

(define (bag-increment! items element count)
  (check-argument 'bag-increment! exact-integer? "an exact integer" count)
  (change-count! 'bag-increment! 'bag items element count))

(define (bag-decrement! items element count)
  (check-argument 'bag-decrement! exact-integer? "an exact integer" count)
  (change-count! 'bag-decrement! 'bag items element (- count)))

(define (bag->set items)
  (let ((table (copy-table (table-of 'bag->set 'bag items))))
    (for-each-entry table (lambda (entry) (set-entry-value! entry 1)))
    (wrap 'set (bag-by items) table)))

(define (as-bag who items)
  (let ((table (table-of who 'set items)))
    (make-bag (set-by items) table)))

(define (set->bag items) (copy 'set->bag 'bag (as-bag 'set->bag items)))
(define (set->bag! items more) (combine! 'set->bag! 'bag + items (list (as-bag 'set->bag! more))))

(define (bag->alist items)
  (fold-unique 'bag->alist (lambda (element count alist) (cons (cons element count) alist))
               '() items))

;; Where an element comes twice, the first wins, as it does for assoc.
(define (alist->bag comparator alist)
  (check-list 'alist->bag alist)
  (let ((items (empty 'alist->bag 'bag comparator)))
    (for-each (lambda (pair)
                (check-argument 'alist->bag pair? "a pair" pair)
                (check-natural 'alist->bag (cdr pair))
                (unless (lookup 'alist->bag (bag-table items) (car pair))
                  (change-count! 'alist->bag 'bag items (car pair) (cdr pair))))
              alist)
    items))
