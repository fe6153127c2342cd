;; SRFI 132: sorting. Every sort is one stable merge sort on vectors; a list is sorted by way of a
;; vector, which takes less memory than merging lists and needs no deep recursion. A sort
;; overwrites nothing that a comparison relied on, so its continuation may be entered again.
(define-library (srfi 132)
  (import (scheme base) (scheme case-lambda)
          (only (schemec primitives) %capture-count %wrong-type))
  (export list-sorted? vector-sorted?
          list-sort list-stable-sort list-sort! list-stable-sort!
          vector-sort vector-stable-sort vector-sort! vector-stable-sort!
          list-merge list-merge! vector-merge vector-merge!
          list-delete-neighbor-dups list-delete-neighbor-dups!
          vector-delete-neighbor-dups vector-delete-neighbor-dups!
          vector-find-median vector-find-median! vector-select! vector-separate!)
  (begin
    (define (check-list who items)
      (unless (list? items) (%wrong-type who "a list" items)))

    (define (checked-length who items)
      (if (vector? items) (vector-length items) (%wrong-type who "a vector" items)))

    (define (check-range who items start end)
      (let ((size (checked-length who items)))
        (unless (and (exact-integer? start) (<= 0 start size))
          (%wrong-type who "a start within the vector" start))
        (unless (and (exact-integer? end) (<= start end size))
          (%wrong-type who "an end between the start and the vector's length" end))))

    ;; Defines a procedure whose last two parameters, a range of `items`, are optional.
    (define-syntax define-ranged
      (syntax-rules ()
        ((_ (name compare items parameter ...) (start end) body ...)
         (define name
           (case-lambda
             ((compare items parameter ...) (name compare items parameter ... 0))
             ((compare items parameter ... start)
              (name compare items parameter ... start (checked-length 'name items)))
             ((compare items parameter ... start end)
              (check-range 'name items start end)
              body ...))))))

    (define (list-sorted? less? items)
      (check-list 'list-sorted? items)
      (or (null? items)
          (let loop ((previous (car items)) (rest (cdr items)))
            (or (null? rest)
                (and (not (less? (car rest) previous)) (loop (car rest) (cdr rest)))))))

    (define-ranged (vector-sorted? less? items) (start end)
      (let loop ((i (+ start 1)))
        (or (>= i end)
            (and (not (less? (vector-ref items i) (vector-ref items (- i 1)))) (loop (+ i 1))))))

    ;; A vector that is written once, from left to right.
    (define-record-type tape
      (make-tape items filled)
      tape?
      (items tape-items)
      (filled tape-filled set-tape-filled!))

    (define (blank-tape items) (make-tape (vector-copy items) 0))

    ;; Gives the tape on which to write a range. If that is taken, a continuation has been entered
    ;; again, and it goes on with a copy.
    (define (claim tape start end)
      (let ((own (if (= (tape-filled tape) start) tape (blank-tape (tape-items tape)))))
        (set-tape-filled! own end)
        own))

    (define-syntax put
      (syntax-rules ()
        ((_ tape at item)
         (let ((own (claim tape at (+ at 1))))
           (vector-set! (tape-items own) at item)
           own))))

    ;; Merges the run that ends at `middle` with the next, which ends at `end`.
    (define (merge-runs less? items start middle end tape)
      (define (finish tape at from to)
        (let* ((own (claim tape at end)) (target (tape-items own)))
          (do ((at at (+ at 1))
               (from from (+ from 1)))
              ((= from to) own)
            (vector-set! target at (vector-ref items from)))))
      (if (= middle end)
          (finish tape start start end)
          (let loop ((tape tape) (at start)
                     (i start) (left (vector-ref items start))
                     (j middle) (right (vector-ref items middle)))
            (if (less? right left)
                (let ((tape (put tape at right)) (at (+ at 1)) (j (+ j 1)))
                  (if (= j end)
                      (finish tape at i middle)
                      (loop tape at i left j (vector-ref items j))))
                (let ((tape (put tape at left)) (at (+ at 1)) (i (+ i 1)))
                  (if (= i middle)
                      (finish tape at j end)
                      (loop tape at i (vector-ref items i) j right)))))))

    ;; Sorts a short run by insertion into a list, which has the greatest first.
    (define (insert-run less? items start end tape)
      (let next ((i start) (run '()))
        (if (< i end)
            (let ((item (vector-ref items i)))
              (next (+ i 1)
                    (let insert ((run run))
                      (if (and (pair? run) (less? item (car run)))
                          (cons (car run) (insert (cdr run)))
                          (cons item run)))))
            (let ((own (claim tape start end)))
              (do ((run run (cdr run))
                   (at (- end 1) (- at 1)))
                  ((null? run) own)
                (vector-set! (tape-items own) at (car run)))))))

    ;; The caller must neither change the argument or the result, nor give them away.
    (define (sorted less? items)
      (define size (vector-length items))
      (define (within-size index) (if (< index size) index size))
      (define captures (%capture-count))
      ;; What the last pass read is free again, unless a continuation may lead back there.
      (define (next-tape items spent)
        (if (and spent (= (%capture-count) captures)) (make-tape spent 0) (blank-tape items)))
      (let pass ((items items) (spent #f) (width 3))
        (let runs ((tape (next-tape items spent)) (start 0))
          (let* ((middle (within-size (+ start width)))
                 (end (within-size (+ middle width))))
            (cond ((< start size)
                   (runs (if (= width 3)
                             (insert-run less? items start end tape)
                             (merge-runs less? items start middle end tape))
                         end))
                  ((< (* width 2) size) (pass (tape-items tape) items (* width 2)))
                  (else (tape-items tape)))))))

    (define-ranged (vector-sort less? items) (start end)
      (vector-copy (sorted less? (vector-copy items start end))))

    (define-ranged (vector-sort! less? items) (start end)
      (vector-copy! items start (sorted less? (vector-copy items start end))))

    (define (list-sort less? items)
      (check-list 'list-sort items)
      (vector->list (sorted less? (list->vector items))))

    (define (list-sort! less? items)
      (check-list 'list-sort! items)
      (let ((ordered (sorted less? (list->vector items))))
        (do ((rest items (cdr rest))
             (i 0 (+ i 1)))
            ((null? rest) items)
          (set-car! rest (vector-ref ordered i)))))

    (define list-stable-sort list-sort)
    (define list-stable-sort! list-sort!)
    (define vector-stable-sort vector-sort)
    (define vector-stable-sort! vector-sort!)

    (define (list-merge less? left right)
      (check-list 'list-merge left)
      (check-list 'list-merge right)
      (let merge ((left left) (right right))
        (cond ((null? left) right)
              ((null? right) left)
              ((less? (car right) (car left)) (cons (car right) (merge left (cdr right))))
              (else (cons (car left) (merge (cdr left) right))))))

    (define (list-merge! less? left right)
      (check-list 'list-merge! left)
      (check-list 'list-merge! right)
      (let ((anchor (list #f)))
        (let merge ((last anchor) (left left) (right right))
          (cond ((null? left) (set-cdr! last right))
                ((null? right) (set-cdr! last left))
                ((less? (car right) (car left))
                 (set-cdr! last right)
                 (merge right left (cdr right)))
                (else (set-cdr! last left) (merge left (cdr left) right))))
        (cdr anchor)))

    ;; Calls (receive start1 end1 start2 end2), with defaults for those that `given` leaves out.
    (define (with-two-ranges who left right given receive)
      (define (bound n default) (if (< n (length given)) (list-ref given n) default))
      (when (> (length given) 4) (%wrong-type who "at most two starts and two ends" given))
      (let ((start1 (bound 0 0))
            (end1 (bound 1 (checked-length who left)))
            (start2 (bound 2 0))
            (end2 (bound 3 (checked-length who right))))
        (check-range who left start1 end1)
        (check-range who right start2 end2)
        (receive start1 end1 start2 end2)))

    (define (merged less? left right)
      (let ((items (vector-append left right)))
        (tape-items
         (merge-runs less? items 0 (vector-length left) (vector-length items) (blank-tape items)))))

    (define (vector-merge less? left right . ranges)
      (with-two-ranges 'vector-merge left right ranges
                       (lambda (start1 end1 start2 end2)
                         (vector-copy (merged less?
                                              (vector-copy left start1 end1)
                                              (vector-copy right start2 end2))))))

    (define vector-merge!
      (case-lambda
        ((less? target left right) (vector-merge! less? target left right 0))
        ((less? target left right at . ranges)
         (check-range 'vector-merge! target at at)
         (with-two-ranges 'vector-merge! left right ranges
                          (lambda (start1 end1 start2 end2)
                            (when (> (+ at (- end1 start1) (- end2 start2)) (vector-length target))
                              (error "vector-merge!: the result does not fit in" target))
                            (vector-copy! target at
                                          (merged less?
                                                  (vector-copy left start1 end1)
                                                  (vector-copy right start2 end2))))))))

    (define (list-delete-neighbor-dups same? items)
      (check-list 'list-delete-neighbor-dups items)
      (let loop ((rest items) (kept '()))
        (cond ((null? rest) (reverse kept))
              ((and (pair? kept) (same? (car kept) (car rest))) (loop (cdr rest) kept))
              (else (loop (cdr rest) (cons (car rest) kept))))))

    (define (list-delete-neighbor-dups! same? items)
      (check-list 'list-delete-neighbor-dups items)
      (let loop ((kept items))
        (cond ((or (null? kept) (null? (cdr kept))) items)
              ((same? (car kept) (cadr kept)) (set-cdr! kept (cddr kept)) (loop kept))
              (else (loop (cdr kept))))))

    (define-ranged (vector-delete-neighbor-dups same? items) (start end)
      (list->vector (list-delete-neighbor-dups same? (vector->list items start end))))

    (define-ranged (vector-delete-neighbor-dups! same? items) (start end)
      (let ((kept (vector-delete-neighbor-dups same? items start end)))
        (vector-copy! items start kept)
        (+ start (vector-length kept))))

    (define (swap! items i j)
      (let ((item (vector-ref items i)))
        (vector-set! items i (vector-ref items j))
        (vector-set! items j item)))

    ;; Quickselect: leaves at `goal` what sorting would, with nothing greater before it and nothing
    ;; less after it. Pivots are pseudo-random, so that ordered input is no worse than any other.
    ;; Items are only ever swapped, so a comparison that returns out of turn can just start over.
    (define (settle! less? items goal from to)
      (define turns 0)
      (let narrow ((start from) (end to) (seed 1))
        (let ((pivot-index (+ start (modulo seed (- end start))))
              (seed (modulo (* seed 16807) 2147483647)))
          (swap! items start pivot-index)
          (let ((pivot (vector-ref items start)))
            (let partition ((low start) (i (+ start 1)) (high end))
              (if (= i high)
                  (cond ((< goal low) (narrow start low seed))
                        ((>= goal high) (narrow high end seed))
                        (else pivot))
                  (let* ((turn turns)
                         (item (vector-ref items i))
                         (below? (less? item pivot))
                         (above? (and (not below?) (less? pivot item)))
                         (in-turn? (= turn turns)))
                    (set! turns (+ turns 1))
                    (cond ((not in-turn?) (narrow from to seed))
                          (below? (swap! items i low) (partition (+ low 1) (+ i 1) high))
                          (above? (swap! items i (- high 1)) (partition low i (- high 1)))
                          (else (partition low (+ i 1) high))))))))))

    (define-ranged (vector-select! less? items k) (start end)
      (unless (and (exact-integer? k) (< -1 k (- end start)))
        (%wrong-type 'vector-select! "a rank within the range" k))
      (settle! less? items (+ start k) start end))

    (define-ranged (vector-separate! less? items k) (start end)
      (unless (and (exact-integer? k) (<= 0 k (- end start)))
        (%wrong-type 'vector-separate! "a count within the range" k))
      (when (< (+ start k) end) (settle! less? items (+ start k) start end))
      (if #f #f))

    (define (average a b) (/ (+ a b) 2))

    ;; (ranked k) is the item that sorting puts at k.
    (define (median size ranked empty mean)
      (let ((half (quotient size 2)))
        (cond ((= size 0) empty)
              ((odd? size) (ranked half))
              (else (mean (ranked (- half 1)) (ranked half))))))

    (define vector-find-median
      (case-lambda
        ((less? items empty) (vector-find-median less? items empty average))
        ((less? items empty mean)
         (let* ((size (checked-length 'vector-find-median items))
                (copy (vector-copy items)))
           (median size (lambda (k) (settle! less? copy k 0 size)) empty mean)))))

    (define vector-find-median!
      (case-lambda
        ((less? items empty) (vector-find-median! less? items empty average))
        ((less? items empty mean)
         (let ((size (checked-length 'vector-find-median! items)))
           (vector-sort! less? items)
           (median size (lambda (k) (vector-ref items k)) empty mean)))))))
