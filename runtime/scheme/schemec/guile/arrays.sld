;; Guile's arrays of any objects. One with a single dimension that starts at 0 is a vector.
(define-library (schemec guile arrays)
  (import (scheme base) (schemec arguments)
          (only (srfi 1) concatenate every fold iota))
  (export make-array list->array array->list array? array-rank array-dimensions array-shape
          array-length array-in-bounds? array-ref array-set! array-fill! array-copy!
          array-for-each array-map! array-index-map! array-equal?)
  (begin
    ;; The shape has the lowest and the highest index of each dimension. The items are in row order.
    (define-record-type array (array-of shape items) proper-array? (shape own-shape) (items own-items))

    (define (array? object) (or (vector? object) (proper-array? object)))

    (define (shape-of who array)
      (cond ((proper-array? array) (own-shape array))
            ((vector? array) (list (list 0 (- (vector-length array) 1))))
            (else (%wrong-type who "an array" array))))

    (define (items-of array) (if (vector? array) array (own-items array)))
    (define (extent bounds) (- (cadr bounds) (car bounds) -1))

    (define (shaped shape items)
      (if (and (= (length shape) 1) (= (caar shape) 0)) items (array-of shape items)))

    (define (make-array fill . dimensions)
      (let ((shape (map (lambda (each) (if (pair? each) each (list 0 (- each 1)))) dimensions)))
        (shaped shape (make-vector (fold * 1 (map extent shape)) fill))))

    (define (list->array rank nested)
      (check-natural 'list->array rank)
      (let loop ((rank rank) (rows (list nested)) (reversed '()))
        (if (= rank 0)
            (shaped (reverse reversed) (list->vector rows))
            (let ((size (if (null? rows) 0 (length (car rows)))))
              (unless (every (lambda (row) (= (length row) size)) rows)
                (%wrong-type 'list->array "lists of the same length" nested))
              (loop (- rank 1) (concatenate rows) (cons (list 0 (- size 1)) reversed))))))

    (define (array->list array)
      (let nest ((shape (shape-of 'array->list array)) (offset 0))
        (if (null? shape)
            (vector-ref (items-of array) offset)
            (let ((size (extent (car shape))))
              (map (lambda (i) (nest (cdr shape) i)) (iota size (* offset size)))))))

    (define (array-shape array) (map list-copy (shape-of 'array-shape array)))
    (define (array-rank array) (length (shape-of 'array-rank array)))
    (define (array-length array) (extent (car (shape-of 'array-length array))))

    (define (array-dimensions array)
      (map (lambda (bounds) (if (= (car bounds) 0) (extent bounds) bounds)) (array-shape array)))

    ;; #f if an index is out of bounds.
    (define (offset-of who array indexes)
      (let loop ((shape (shape-of who array)) (rest indexes) (offset 0))
        (cond ((and (null? shape) (null? rest)) offset)
              ((or (null? shape) (null? rest)) (%wrong-type who "an index for each dimension" indexes))
              (else (and (<= (caar shape) (car rest) (cadr (car shape)))
                         (loop (cdr shape) (cdr rest)
                               (+ (* offset (extent (car shape))) (- (car rest) (caar shape)))))))))

    (define (place-of who array indexes)
      (or (offset-of who array indexes)
          (error (string-append (symbol->string who) ": index out of range:") indexes)))

    (define (array-in-bounds? array . indexes) (and (offset-of 'array-in-bounds? array indexes) #t))

    (define (array-ref array . indexes)
      (let ((offset (place-of 'array-ref array indexes))) (vector-ref (items-of array) offset)))

    (define (array-set! array value . indexes)
      (let ((offset (place-of 'array-set! array indexes))) (vector-set! (items-of array) offset value)))

    (define (items-alike who arrays)
      (map (lambda (array)
             (unless (equal? (shape-of who array) (shape-of who (car arrays)))
               (%wrong-type who "arrays of one shape" (array-shape array)))
             (items-of array))
           arrays))

    (define (array-fill! array value) (array-map! array (lambda () value)))
    (define (array-copy! source target) (array-map! target values source))

    (define (array-for-each visit array . others)
      (apply vector-for-each visit (items-alike 'array-for-each (cons array others))))

    (define (array-map! target convert . sources)
      (let ((all (items-alike 'array-map! (cons target sources))))
        (do ((i 0 (+ i 1))) ((= i (vector-length (car all))))
          (vector-set! (car all) i (apply convert (map (lambda (items) (vector-ref items i)) (cdr all)))))))

    (define (array-index-map! array item-at)
      (let visit ((shape (shape-of 'array-index-map! array)) (offset 0) (reversed '()))
        (if (null? shape)
            (vector-set! (items-of array) offset (apply item-at (reverse reversed)))
            (do ((size (extent (car shape))) (i 0 (+ i 1))) ((= i size))
              (visit (cdr shape) (+ (* offset size) i) (cons (+ (caar shape) i) reversed))))))

    (define (array-equal? a b)
      (and (equal? (array-shape a) (array-shape b)) (equal? (items-of a) (items-of b))))))
