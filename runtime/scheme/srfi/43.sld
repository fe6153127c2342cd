;; SRFI 43: the older vector library. It is SRFI 133, except that its walks pass the index first and
;; that vector-copy can go past the end.
(define-library (srfi 43)
  (import (rename (except (scheme base) vector-map vector-for-each) (vector-copy copy))
          (except (srfi 133) vector-copy vector-fold vector-fold-right vector-map vector-map!
                  vector-for-each vector-count)
          (schemec arguments)
          (schemec vector-walks))
  (export make-vector vector vector-unfold vector-unfold-right vector-copy vector-reverse-copy
          vector-append vector-concatenate vector? vector-empty? vector= vector-ref vector-length
          vector-fold vector-fold-right vector-map vector-map! vector-for-each vector-count
          vector-index vector-index-right vector-skip vector-skip-right vector-binary-search
          vector-any vector-every
          vector-set! vector-swap! vector-fill! vector-reverse! vector-copy! vector-reverse-copy!
          vector->list reverse-vector->list list->vector reverse-list->vector)
  (begin
    (define-optional (vector-copy items)
      ((start 0) (end (checked-length 'vector-copy items)) (fill (if #f #f)))
      (let ((size (checked-length 'vector-copy items)))
        (check-natural 'vector-copy end)
        (check-range 'vector-copy size start (min end size))
        (if (<= end size)
            (copy items start end)
            (vector-append (copy items start) (make-vector (- end size) fill)))))

    (define-walk (vector-fold f initial items) (count call)
      (fold-up (i count) (state initial) (call i i state)))

    (define-walk (vector-fold-right f initial items) (count call)
      (fold-down (i count) (state initial) (call i i state)))

    (define-walk (vector-map f items) (count call)
      (vector-unfold (lambda (i) (call i i)) count))

    (define-walk (vector-map! f items) (count call)
      (vector-unfold! (lambda (i) (call i i)) items 0 count))

    (define-walk (vector-for-each f items) (count call)
      (do ((i 0 (+ i 1))) ((= i count))
        (call i i)))

    (define-walk (vector-count f items) (count call)
      (fold-up (i count) (found 0) (if (call i i) (+ found 1) found)))))
