;; The part of SRFI 1 that searches, filters and deletes. Predicates see items from left to right.

;; The first tail for whose first item `found?` holds, or the empty list.
(define-syntax first-tail
  (syntax-rules ()
    ((_ who (item items) found?)
     (let loop ((rest items))
       (if-pair (who rest) (let ((item (car rest))) (if found? rest (loop (cdr rest)))) '())))))

(define (find-tail found? items)
  (let ((tail (first-tail 'find-tail (item items) (found? item)))) (and (pair? tail) tail)))

(define (find found? items)
  (let ((tail (first-tail 'find (item items) (found? item)))) (and (pair? tail) (car tail))))

(define (drop-while drop? items) (first-tail 'drop-while (item items) (not (drop? item))))

(define (take-while take? items)
  (let loop ((rest items))
    (if-pair ('take-while rest)
             (if (take? (car rest)) (cons (car rest) (loop (cdr rest))) '())
             '())))

(define (count-while who counts? items)
  (let loop ((rest items) (count 0))
    (if-pair (who rest) (if (counts? (car rest)) (loop (cdr rest) (+ count 1)) count) count)))

(define (negate predicate) (lambda (item) (not (predicate item))))

(define (take-while! take? items) (take! items (count-while 'take-while! take? items)))
(define (span take? items) (split-at items (count-while 'span take? items)))
(define (span! take? items) (split-at! items (count-while 'span! take? items)))
(define (break stop? items) (split-at items (count-while 'break (negate stop?) items)))
(define (break! stop? items) (split-at! items (count-while 'break! (negate stop?) items)))

;; `any` and `every` differ only in how they join results. The last call is a tail call.
(define-syntax define-quantifier
  (syntax-rules ()
    ((_ name join)
     (define name
       (case-lambda
         ((test items)
          (if-pair ('name items)
                   (let loop ((item (car items)) (rest (cdr items)))
                     (if (null? rest)
                         (test item)
                         (join (test item)
                               (if-pair ('name rest) (loop (car rest) (cdr rest)) (join)))))
                   (join)))
         ((test items . more)
          (let ((lists (cons items more)))
            (if (all-pairs? 'name lists)
                (let loop ((lists lists))
                  (let ((heads (map car lists))
                        (tails (map cdr lists)))
                    (if (all-pairs? 'name tails)
                        (join (apply test heads) (loop tails))
                        (apply test heads))))
                (join)))))))))

(define-quantifier any or)
(define-quantifier every and)

(define list-index
  (case-lambda
    ((found? items)
     (let loop ((rest items) (index 0))
       (if-pair ('list-index rest)
                (if (found? (car rest)) index (loop (cdr rest) (+ index 1)))
                #f)))
    ((found? items . more)
     (let loop ((lists (cons items more)) (index 0))
       (and (all-pairs? 'list-index lists)
            (if (apply found? (map car lists)) index (loop (map cdr lists) (+ index 1))))))))

;; The items for which `keep?` holds, in new pairs or in the list's own.
(define-syntax select
  (syntax-rules ()
    ((_ who (item items) keep?)
     (let loop ((rest items))
       (if-pair (who rest)
                (let ((item (car rest))) (if keep? (cons item (loop (cdr rest))) (loop (cdr rest))))
                '())))))

(define-syntax select!
  (syntax-rules ()
    ((_ who (item items) keep?)
     (let ((anchor (cons #f items)))
       (let loop ((kept anchor) (rest items))
         (if-pair (who rest)
                  (let ((item (car rest)))
                    (cond (keep? (loop rest (cdr rest)))
                          (else (set-cdr! kept (cdr rest))
                                (loop kept (cdr rest)))))
                  (cdr anchor)))))))

(define (filter keep? items) (select 'filter (item items) (keep? item)))
(define (filter! keep? items) (select! 'filter! (item items) (keep? item)))
(define (remove drop? items) (select 'remove (item items) (not (drop? item))))
(define (remove! drop? items) (select! 'remove! (item items) (not (drop? item))))

(define (partition in? items)
  (let loop ((rest items) (in '()) (out '()))
    (if-pair ('partition rest)
             (if (in? (car rest))
                 (loop (cdr rest) (cons (car rest) in) out)
                 (loop (cdr rest) in (cons (car rest) out)))
             (values (reverse in) (reverse out)))))

(define partition! partition)

;; Defines (name key items [same?]), which leaves out the items whose (part item) is the key.
(define-syntax define-deleter
  (syntax-rules ()
    ((_ name selector part)
     (define name
       (case-lambda
         ((key items) (selector 'name (item items) (not (equal? key (part item)))))
         ((key items same?) (selector 'name (item items) (not (same? key (part item))))))))))

(define-deleter delete select begin)
(define-deleter delete! select! begin)
(define-deleter alist-delete select car)
(define-deleter alist-delete! select! car)

(define delete-duplicates
  (case-lambda
    ((items) (delete-duplicates items equal?))
    ((items same?)
     (let loop ((rest items) (kept '()))
       (if-pair ('delete-duplicates rest)
                (let ((item (car rest)))
                  (if (any (lambda (earlier) (same? earlier item)) kept)
                      (loop (cdr rest) kept)
                      (loop (cdr rest) (cons item kept))))
                (reverse kept))))))

(define delete-duplicates! delete-duplicates)

(define (alist-cons key value alist) (cons (cons key value) alist))

(define (alist-copy alist)
  (map (lambda (entry) (if (pair? entry) (cons (car entry) (cdr entry)) entry)) alist))
