;; SRFI 95: sorting of lists, vectors and strings, by SRFI 132's stable sort. A key is worked out
;; once for each item, and travels with it in a pair.
(define-library (srfi 95)
  (import (scheme base) (schemec arguments) (srfi 132))
  (export sorted? merge merge! sort sort!)
  (begin
    (define (check-order who less? key)
      (check-procedures who less?)
      (when key (check-procedures who key)))

    (define (items-of who sequence)
      (cond ((list? sequence) (list->vector sequence))
            ((vector? sequence) sequence)
            ((string? sequence) (string->vector sequence))
            (else (%wrong-type who "a list, a vector or a string" sequence))))

    (define (with-key key) (lambda (item) (cons (key item) item)))
    (define (by-key less?) (lambda (a b) (less? (car a) (car b))))

    (define-optional (sorted? sequence less?) ((key #f))
      (let ((items (items-of 'sorted? sequence)))
        (check-order 'sorted? less? key)
        (vector-sorted? less? (if key (vector-map key items) items))))

    (define (sorted-items who sequence less? key)
      (let ((items (items-of who sequence)))
        (check-order who less? key)
        (if key
            (vector-map cdr (vector-sort (by-key less?) (vector-map (with-key key) items)))
            (vector-sort less? items))))

    (define-optional (sort sequence less?) ((key #f))
      (let ((sorted (sorted-items 'sort sequence less? key)))
        (cond ((vector? sequence) sorted)
              ((string? sequence) (vector->string sorted))
              (else (vector->list sorted)))))

    (define-optional (sort! sequence less?) ((key #f))
      (let ((sorted (sorted-items 'sort! sequence less? key)))
        (cond ((vector? sequence) (vector-copy! sequence 0 sorted))
              ((string? sequence) (string-copy! sequence 0 (vector->string sorted)))
              (else (do ((rest sequence (cdr rest))
                         (i 0 (+ i 1)))
                        ((null? rest))
                      (set-car! rest (vector-ref sorted i)))))
        sequence))

    (define (check-merge who left right less? key)
      (check-list who left)
      (check-list who right)
      (check-order who less? key))

    (define (merge-by-key left right less? key)
      (map cdr (list-merge! (by-key less?) (map (with-key key) left) (map (with-key key) right))))

    (define-optional (merge left right less?) ((key #f))
      (check-merge 'merge left right less? key)
      (if key
          (merge-by-key left right less? key)
          (list-merge! less? (list-copy left) (list-copy right))))

    (define-optional (merge! left right less?) ((key #f))
      (check-merge 'merge! left right less? key)
      (if key
          (let* ((items (merge-by-key left right less? key))
                 (pairs (list-merge! (lambda (a b) #f) left right)))
            (do ((items items (cdr items))
                 (rest pairs (cdr rest)))
                ((null? rest) pairs)
              (set-car! rest (car items))))
          (list-merge! less? left right)))))
