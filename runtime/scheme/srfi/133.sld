;; SRFI 133: vectors. As in vector-map, a new vector's items are collected in a list, so that
;; entering a continuation again does not change what was returned before.
(define-library (srfi 133)
  (import (scheme base) (scheme case-lambda) (schemec arguments) (schemec vector-walks)
          (only (schemec primitives) %reversed-list->vector))
  (export make-vector vector vector-unfold vector-unfold-right vector-copy vector-reverse-copy
          vector-append vector-concatenate vector-append-subvectors
          vector? vector-empty? vector= vector-ref vector-length
          vector-fold vector-fold-right vector-map vector-map! vector-for-each
          vector-count vector-cumulate
          vector-index vector-index-right vector-skip vector-skip-right vector-binary-search
          vector-any vector-every vector-partition
          vector-set! vector-swap! vector-fill! vector-reverse! vector-copy! vector-reverse-copy!
          vector-unfold! vector-unfold-right!
          vector->list reverse-vector->list list->vector reverse-list->vector
          vector->string string->vector)
  (begin
    ;; Defines a procedure of `f`, some parameters and any number of seeds. It calls `f` at each
    ;; index from `from` by `step` until `to`, and gives `finish` the fold of `add` over the items.
    (define-syntax define-unfold
      (syntax-rules ()
        ((_ (name f parameter ...) check (from to step) add finish)
         (define name
           (case-lambda
             ((f parameter ...)
              (check-procedures 'name f)
              check
              (let loop ((i from) (result '()))
                (if (= i to) (finish result) (loop (+ i step) (add i (f i) result)))))
             ((f parameter ... seed)
              (check-procedures 'name f)
              check
              (let loop ((i from) (result '()) (seed seed))
                (if (= i to)
                    (finish result)
                    (let-values (((item seed) (f i seed)))
                      (loop (+ i step) (add i item result) seed)))))
             ((f parameter ... . seeds)
              (check-procedures 'name f)
              check
              (let loop ((i from) (result '()) (seeds seeds))
                (if (= i to)
                    (finish result)
                    (let-values (((item . seeds) (apply f i seeds)))
                      (loop (+ i step) (add i item result) seeds))))))))))

    (define (collect i item items) (cons item items))
    (define (nothing result) (if #f #f))

    (define-unfold (vector-unfold f size)
      (check-natural 'vector-unfold size)
      (0 size 1)
      collect
      (lambda (items) (%reversed-list->vector items size)))

    (define-unfold (vector-unfold-right f size)
      (check-natural 'vector-unfold-right size)
      ((- size 1) -1 -1)
      collect
      list->vector)

    (define-unfold (vector-unfold! f items start end)
      (check-part 'vector-unfold! items start end)
      (start end 1)
      (lambda (i item result) (vector-set! items i item))
      nothing)

    (define-unfold (vector-unfold-right! f items start end)
      (check-part 'vector-unfold-right! items start end)
      ((- end 1) (- start 1) -1)
      (lambda (i item result) (vector-set! items i item))
      nothing)

    (define (check-part who items start end) (check-range who (checked-length who items) start end))

    (define-syntax define-ranged
      (syntax-rules ()
        ((_ (name parameter ... items) (start end) body ...)
         (define-optional (name parameter ... items) ((start 0) (end (checked-length 'name items)))
           (check-part 'name items start end)
           body ...))))

    (define-ranged (vector-reverse-copy items) (start end)
      (let ((copy (vector-copy items start end)))
        (vector-reverse! copy)
        copy))

    (define (vector-concatenate vectors)
      (check-list 'vector-concatenate vectors)
      (let ((whole (make-vector (let sum ((rest vectors) (size 0))
                                  (if (null? rest)
                                      size
                                      (sum (cdr rest)
                                           (+ size
                                              (checked-length 'vector-concatenate (car rest)))))))))
        (do ((rest vectors (cdr rest))
             (at 0 (+ at (vector-length (car rest)))))
            ((null? rest) whole)
          (vector-copy! whole at (car rest)))))

    (define (vector-append-subvectors . arguments)
      (vector-concatenate
       (let parts ((rest arguments))
         (cond ((null? rest) '())
               ((and (pair? (cdr rest)) (pair? (cddr rest)))
                (let ((items (car rest)) (start (cadr rest)) (end (car (cddr rest))))
                  (check-part 'vector-append-subvectors items start end)
                  (cons (vector-copy items start end) (parts (cdr (cddr rest))))))
               (else
                (%wrong-type 'vector-append-subvectors "a vector, a start and an end" rest))))))

    (define (vector-empty? items) (= (checked-length 'vector-empty? items) 0))

    (define (vector= same? . vectors)
      (check-procedures 'vector= same?)
      (for-each (lambda (items) (checked-length 'vector= items)) vectors)
      (let loop ((rest vectors))
        (or (null? rest)
            (null? (cdr rest))
            (and (= (vector-length (car rest)) (vector-length (cadr rest)))
                 (vector-every same? (car rest) (cadr rest))
                 (loop (cdr rest))))))

    (define-walk (vector-fold f initial items) (count call)
      (fold-up (i count) (state initial) (call i state)))

    (define-walk (vector-fold-right f initial items) (count call)
      (fold-down (i count) (state initial) (call i state)))

    (define-walk (vector-map! f items) (count call)
      (do ((i 0 (+ i 1))) ((= i count))
        (vector-set! items i (call i))))

    (define-walk (vector-count f items) (count call)
      (fold-up (i count) (found 0) (if (call i) (+ found 1) found)))

    (define (vector-cumulate f initial items)
      (check-procedures 'vector-cumulate f)
      (vector-unfold (lambda (i state)
                       (let ((state (f state (vector-ref items i))))
                         (values state state)))
                     (checked-length 'vector-cumulate items)
                     initial))

    (define-syntax first-index
      (syntax-rules ()
        ((_ (i from to step) test)
         (let loop ((i from))
           (cond ((= i to) #f)
                 (test i)
                 (else (loop (+ i step))))))))

    (define-walk (vector-index f items) (count call) (first-index (i 0 count 1) (call i)))
    (define-walk (vector-skip f items) (count call) (first-index (i 0 count 1) (not (call i))))

    (define-walk (vector-index-right f items) (count call)
      (first-index (i (- count 1) -1 -1) (call i)))

    (define-walk (vector-skip-right f items) (count call)
      (first-index (i (- count 1) -1 -1) (not (call i))))

    (define (vector-binary-search items value compare)
      (check-procedures 'vector-binary-search compare)
      (let search ((start 0) (end (checked-length 'vector-binary-search items)))
        (and (< start end)
             (let* ((middle (quotient (+ start end) 2))
                    (order (compare (vector-ref items middle) value)))
               (check-argument 'vector-binary-search real? "a number from the comparison" order)
               (cond ((zero? order) middle)
                     ((positive? order) (search start middle))
                     (else (search (+ middle 1) end)))))))

    ;; In both, the last call is a tail call.
    (define-walk (vector-any f items) (count call)
      (and (> count 0)
           (let loop ((i 0))
             (if (= i (- count 1)) (call i) (or (call i) (loop (+ i 1)))))))

    (define-walk (vector-every f items) (count call)
      (or (= count 0)
          (let loop ((i 0))
            (if (= i (- count 1)) (call i) (and (call i) (loop (+ i 1)))))))

    (define (vector-partition keep? items)
      (check-procedures 'vector-partition keep?)
      (let ((size (checked-length 'vector-partition items)))
        (let loop ((i 0) (kept '()) (others '()))
          (if (= i size)
              (values (%reversed-list->vector (append others kept) size) (length kept))
              (let ((item (vector-ref items i)))
                (if (keep? item)
                    (loop (+ i 1) (cons item kept) others)
                    (loop (+ i 1) kept (cons item others))))))))

    (define (vector-swap! items i j)
      (let ((size (checked-length 'vector-swap! items)))
        (define (index? k) (and (exact-integer? k) (< -1 k size)))
        (check-argument 'vector-swap! index? "an index of the vector" i)
        (check-argument 'vector-swap! index? "an index of the vector" j)
        (swap! items i j)))

    (define (swap! items i j)
      (let ((item (vector-ref items i)))
        (vector-set! items i (vector-ref items j))
        (vector-set! items j item)))

    (define-ranged (vector-reverse! items) (start end)
      (do ((i start (+ i 1))
           (j (- end 1) (- j 1)))
          ((>= i j))
        (swap! items i j)))

    (define-ranged (vector-reverse-copy! target at items) (start end)
      (let ((last-start (- (checked-length 'vector-reverse-copy! target) (- end start))))
        (unless (and (exact-integer? at) (<= 0 at last-start))
          (%wrong-type 'vector-reverse-copy! "an index with room for the items after it" at)))
      (vector-copy! target at items start end)
      (vector-reverse! target at (+ at (- end start))))

    (define-ranged (reverse-vector->list items) (start end)
      (do ((i start (+ i 1))
           (result '() (cons (vector-ref items i) result)))
          ((= i end) result)))

    (define (reverse-list->vector items)
      (check-list 'reverse-list->vector items)
      (%reversed-list->vector items (length items)))))
