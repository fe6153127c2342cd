;; SRFI 134: immutable deques, as the banker's deques of Okasaki's "Purely Functional Data
;; Structures". A deque is two lazy lists, of which neither is much longer than the other. Evening
;; them out is suspended and shared, so the amortized bounds hold even if old deques are used again.
(define-library (srfi 134)
  (import (scheme base) (schemec arguments)
          (only (srfi 1) any append-map break count drop drop-while every filter filter-map
                find-tail fold partition remove span split-at take take-while unfold-right)
          (only (srfi 158) generator->list))
  (export ideque ideque-tabulate ideque-unfold ideque-unfold-right
          ideque? ideque-empty? ideque= ideque-any ideque-every
          ideque-front ideque-back ideque-remove-front ideque-remove-back
          ideque-add-front ideque-add-back
          ideque-ref ideque-take ideque-take-right ideque-drop ideque-drop-right ideque-split-at
          ideque-length ideque-append ideque-reverse ideque-count ideque-zip
          ideque-map ideque-filter-map ideque-for-each ideque-for-each-right
          ideque-fold ideque-fold-right ideque-append-map
          ideque-filter ideque-remove ideque-partition
          ideque-find ideque-find-right ideque-take-while ideque-take-while-right
          ideque-drop-while ideque-drop-while-right ideque-span ideque-break
          list->ideque ideque->list generator->ideque ideque->generator)
  (begin
    ;; A lazy list is the empty list, a pair whose cdr is a lazy list, or one of these.
    (define-record-type suspension
      (suspend thunk value)
      suspension?
      (thunk suspension-thunk set-suspension-thunk!)
      (value suspension-value set-suspension-value!))

    (define-syntax lazily
      (syntax-rules ()
        ((_ items) (suspend (lambda () items) #f))))

    (define (opened items)
      (cond ((not (suspension? items)) items)
            ((suspension-value items))
            (else (let ((value (opened ((suspension-thunk items)))))
                    (set-suspension-value! items value)
                    (set-suspension-thunk! items #f)
                    value))))

    (define (lazy-take items count)
      (if (= count 0)
          '()
          (lazily (let ((items (opened items)))
                    (cons (car items) (lazy-take (cdr items) (- count 1)))))))

    (define (lazy-append items more)
      (lazily (let ((items (opened items)))
                (if (null? items) more (cons (car items) (lazy-append (cdr items) more))))))

    (define (lazy-tail items count)
      (if (= count 0) items (lazy-tail (cdr (opened items)) (- count 1))))

    (define (reverse-onto items result)
      (let ((items (opened items)))
        (if (null? items) result (reverse-onto (cdr items) (cons (car items) result)))))

    ;; `back` begins with the last item.
    (define-record-type <ideque>
      (deque-of front front-size back back-size)
      ideque?
      (front front)
      (front-size front-size)
      (back back)
      (back-size back-size))

    (define (flipped deque)
      (deque-of (back deque) (back-size deque) (front deque) (front-size deque)))

    (define (balanced front front-size back back-size)
      (cond ((> front-size (+ (* 3 back-size) 1)) (evened front front-size back back-size))
            ((> back-size (+ (* 3 front-size) 1))
             (flipped (evened back back-size front front-size)))
            (else (deque-of front front-size back back-size))))

    (define (evened long long-size short short-size)
      (let* ((size (+ long-size short-size))
             (kept (quotient size 2)))
        (deque-of (lazy-take long kept)
                  kept
                  (lazy-append short (lazily (reverse-onto (lazy-tail long kept) '())))
                  (- size kept))))

    (define (size-of who deque)
      (check-argument who ideque? "an ideque" deque)
      (+ (front-size deque) (back-size deque)))

    (define (check-some who deque)
      (when (= (size-of who deque) 0) (%wrong-type who "an ideque that is not empty" deque)))

    (define (items-of who deque)
      (size-of who deque)
      (reverse-onto (reverse-onto (front deque) '()) (reverse-onto (back deque) '())))

    (define (items-from-back who deque)
      (size-of who deque)
      (items-of who (flipped deque)))

    (define (from-list items)
      (let* ((size (length items))
             (half (quotient size 2)))
        (let-values (((front back) (split-at items half)))
          (deque-of front half (reverse back) (- size half)))))

    (define (from-back items) (flipped (from-list items)))
    (define (from-lists first second) (values (from-list first) (from-list second)))

    (define (ideque . items) (from-list items))

    (define (list->ideque items)
      (check-list 'list->ideque items)
      (from-list items))

    (define (ideque->list deque) (items-of 'ideque->list deque))

    (define (generator->ideque next)
      (check-procedures 'generator->ideque next)
      (from-list (generator->list next)))

    (define (ideque->generator deque)
      (size-of 'ideque->generator deque)
      (lambda ()
        (if (ideque-empty? deque)
            (eof-object)
            (let ((item (ideque-front deque)))
              (set! deque (ideque-remove-front deque))
              item))))

    (define (ideque-tabulate size f)
      (check-natural 'ideque-tabulate size)
      (check-procedures 'ideque-tabulate f)
      (from-back (unfold-right (lambda (i) (= i size)) f (lambda (i) (+ i 1)) 0)))

    (define (ideque-unfold stop? mapper successor seed)
      (check-procedures 'ideque-unfold stop? mapper successor)
      (from-back (unfold-right stop? mapper successor seed)))

    (define (ideque-unfold-right stop? mapper successor seed)
      (check-procedures 'ideque-unfold-right stop? mapper successor)
      (from-list (unfold-right stop? mapper successor seed)))

    (define (ideque-empty? deque) (= (size-of 'ideque-empty? deque) 0))
    (define (ideque-length deque) (size-of 'ideque-length deque))

    (define (ideque= same? . deques)
      (check-procedures 'ideque= same?)
      (let loop ((lists (map (lambda (deque) (items-of 'ideque= deque)) deques)))
        (or (null? lists)
            (null? (cdr lists))
            (and (= (length (car lists)) (length (cadr lists)))
                 (every same? (car lists) (cadr lists))
                 (loop (cdr lists))))))

    ;; If one side is empty, the other has the only item.
    (define (ideque-front deque)
      (check-some 'ideque-front deque)
      (car (opened (if (= (front-size deque) 0) (back deque) (front deque)))))

    (define (ideque-back deque)
      (check-some 'ideque-back deque)
      (car (opened (if (= (back-size deque) 0) (front deque) (back deque)))))

    (define (ideque-remove-front deque)
      (check-some 'ideque-remove-front deque)
      (if (= (front-size deque) 0)
          (deque-of '() 0 '() 0)
          (balanced (cdr (opened (front deque))) (- (front-size deque) 1)
                    (back deque) (back-size deque))))

    (define (ideque-remove-back deque)
      (check-some 'ideque-remove-back deque)
      (if (= (back-size deque) 0)
          (deque-of '() 0 '() 0)
          (balanced (front deque) (front-size deque)
                    (cdr (opened (back deque))) (- (back-size deque) 1))))

    (define (ideque-add-front deque item)
      (size-of 'ideque-add-front deque)
      (balanced (cons item (front deque)) (+ (front-size deque) 1) (back deque) (back-size deque)))

    (define (ideque-add-back deque item)
      (size-of 'ideque-add-back deque)
      (balanced (front deque) (front-size deque) (cons item (back deque)) (+ (back-size deque) 1)))

    (define (ideque-ref deque index)
      (let ((size (size-of 'ideque-ref deque)))
        (unless (and (exact-integer? index) (< -1 index size))
          (%wrong-type 'ideque-ref "an index of the ideque" index))
        (car (opened (if (< index (front-size deque))
                         (lazy-tail (front deque) index)
                         (lazy-tail (back deque) (- size index 1)))))))

    (define-syntax define-counted
      (syntax-rules ()
        ((_ name open cut close)
         (define (name deque count)
           (let ((size (size-of 'name deque)))
             (unless (and (exact-integer? count) (<= 0 count size))
               (%wrong-type 'name "a count from 0 to the length" count)))
           (call-with-values (lambda () (cut (open 'name deque) count)) close)))))

    (define-counted ideque-take items-of take from-list)
    (define-counted ideque-drop items-of drop from-list)
    (define-counted ideque-take-right items-from-back take from-back)
    (define-counted ideque-drop-right items-from-back drop from-back)
    (define-counted ideque-split-at items-of split-at from-lists)

    (define (ideque-append . deques)
      (from-list (append-map (lambda (deque) (items-of 'ideque-append deque)) deques)))

    (define (ideque-reverse deque)
      (size-of 'ideque-reverse deque)
      (flipped deque))

    (define (ideque-zip deque . others)
      (let loop ((deques (cons deque others)) (rows '()))
        (if (any (lambda (deque) (= (size-of 'ideque-zip deque) 0)) deques)
            (from-back rows)
            (loop (map ideque-remove-front deques) (cons (map ideque-front deques) rows)))))

    ;; Defines a procedure by the one that does the same for a list.
    (define-syntax define-by-list
      (syntax-rules ()
        ((_ (name f parameter ...) open on-list)
         (define (name f parameter ... deque)
           (check-procedures 'name f)
           (on-list f parameter ... (open 'name deque))))
        ((_ (name f) open on-list close)
         (define (name f deque)
           (check-procedures 'name f)
           (call-with-values (lambda () (on-list f (open 'name deque))) close)))))

    (define-by-list (ideque-any f) items-of any)
    (define-by-list (ideque-every f) items-of every)
    (define-by-list (ideque-count f) items-of count)
    (define-by-list (ideque-for-each f) items-of for-each)
    (define-by-list (ideque-for-each-right f) items-from-back for-each)
    (define-by-list (ideque-fold f initial) items-of fold)
    (define-by-list (ideque-fold-right f initial) items-from-back fold)
    (define-by-list (ideque-map f) items-of map from-list)
    (define-by-list (ideque-filter-map f) items-of filter-map from-list)
    (define-by-list (ideque-append-map f) items-of append-map-lists from-list)
    (define-by-list (ideque-filter f) items-of filter from-list)
    (define-by-list (ideque-remove f) items-of remove from-list)
    (define-by-list (ideque-partition f) items-of partition from-lists)
    (define-by-list (ideque-take-while f) items-of take-while from-list)
    (define-by-list (ideque-drop-while f) items-of drop-while from-list)
    (define-by-list (ideque-take-while-right f) items-from-back take-while from-back)
    (define-by-list (ideque-drop-while-right f) items-from-back drop-while from-back)
    (define-by-list (ideque-span f) items-of span from-lists)
    (define-by-list (ideque-break f) items-of break from-lists)

    (define (append-map-lists f items)
      (append-map (lambda (item)
                    (let ((part (f item)))
                      (check-argument 'ideque-append-map list? "a list from the procedure" part)
                      part))
                  items))

    (define-syntax define-find
      (syntax-rules ()
        ((_ name open)
         (define-optional (name wanted? deque) ((failure (lambda () #f)))
           (check-procedures 'name wanted? failure)
           (let ((found (find-tail wanted? (open 'name deque))))
             (if found (car found) (failure)))))))

    (define-find ideque-find items-of)
    (define-find ideque-find-right items-from-back)))
