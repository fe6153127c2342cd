;; The part of SRFI 1 that folds, unfolds and maps.

;; Calls (combine pairs result) on the lists themselves, then on their tails, until one ends.
(define (fold-tails who combine result lists)
  (if (all-pairs? who lists)
      (let ((tails (map cdr lists)))
        (fold-tails who combine (combine lists result) tails))
      result))

(define (fold-tails-right who combine result lists)
  (if (all-pairs? who lists)
      (combine lists (fold-tails-right who combine result (map cdr lists)))
      result))

(define (apply-before procedure arguments final) (apply procedure (append arguments (list final))))

(define fold
  (case-lambda
    ((combine result items)
     (let loop ((rest items) (result result))
       (if-pair ('fold rest) (loop (cdr rest) (combine (car rest) result)) result)))
    ((combine result left right)
     (let loop ((left left) (right right) (result result))
       (if-pair ('fold left)
                (if-pair ('fold right)
                         (loop (cdr left) (cdr right) (combine (car left) (car right) result))
                         result)
                result)))
    ((combine result items . more)
     (fold-tails 'fold (lambda (pairs result) (apply-before combine (map car pairs) result))
                 result (cons items more)))))

(define fold-right
  (case-lambda
    ((combine result items)
     (let loop ((rest items))
       (if-pair ('fold-right rest) (combine (car rest) (loop (cdr rest))) result)))
    ((combine result items . more)
     (fold-tails-right 'fold-right
                       (lambda (pairs result) (apply-before combine (map car pairs) result))
                       result (cons items more)))))

(define pair-fold
  (case-lambda
    ((combine result items)
     (let loop ((rest items) (result result))
       (if-pair ('pair-fold rest)
                (let ((tail (cdr rest))) (loop tail (combine rest result)))
                result)))
    ((combine result items . more)
     (fold-tails 'pair-fold (lambda (pairs result) (apply-before combine pairs result))
                 result (cons items more)))))

(define pair-fold-right
  (case-lambda
    ((combine result items)
     (let loop ((rest items))
       (if-pair ('pair-fold-right rest) (combine rest (loop (cdr rest))) result)))
    ((combine result items . more)
     (fold-tails-right 'pair-fold-right (lambda (pairs result) (apply-before combine pairs result))
                       result (cons items more)))))

(define (reduce combine identity items)
  (if-pair ('reduce items)
           (let loop ((rest (cdr items)) (result (car items)))
             (if-pair ('reduce rest) (loop (cdr rest) (combine (car rest) result)) result))
           identity))

(define (reduce-right combine identity items)
  (if-pair ('reduce-right items)
           (let loop ((item (car items)) (rest (cdr items)))
             (if-pair ('reduce-right rest) (combine item (loop (car rest) (cdr rest))) item))
           identity))

(define unfold
  (case-lambda
    ((stop? mapper successor seed) (unfold stop? mapper successor seed (lambda (seed) '())))
    ((stop? mapper successor seed make-tail)
     (let loop ((seed seed))
       (if (stop? seed)
           (make-tail seed)
           (let ((item (mapper seed))) (cons item (loop (successor seed)))))))))

(define unfold-right
  (case-lambda
    ((stop? mapper successor seed) (unfold-right stop? mapper successor seed '()))
    ((stop? mapper successor seed tail)
     (let loop ((seed seed) (items tail))
       (if (stop? seed)
           items
           (let ((item (mapper seed))) (loop (successor seed) (cons item items))))))))

(define count
  (case-lambda
    ((counts? items)
     (let loop ((rest items) (total 0))
       (if-pair ('count rest)
                (if (counts? (car rest)) (loop (cdr rest) (+ total 1)) (loop (cdr rest) total))
                total)))
    ((counts? items . more)
     (fold-tails 'count
                 (lambda (pairs total) (if (apply counts? (map car pairs)) (+ total 1) total))
                 0 (cons items more)))))

;; This implementation's map always works from left to right.
(define map-in-order map)

(define append-map
  (case-lambda
    ((procedure items) (concatenate (map procedure items)))
    ((procedure items . more) (concatenate (apply map procedure items more)))))

(define append-map!
  (case-lambda
    ((procedure items) (concatenate! (map procedure items)))
    ((procedure items . more) (concatenate! (apply map procedure items more)))))

(define filter-map
  (case-lambda
    ((procedure items)
     (let loop ((rest items))
       (if-pair ('filter-map rest)
                (let ((value (procedure (car rest))))
                  (if value (cons value (loop (cdr rest))) (loop (cdr rest))))
                '())))
    ((procedure items . more) (filter (lambda (value) value) (apply map procedure items more)))))

(define pair-for-each
  (case-lambda
    ((visit items)
     (let loop ((rest items))
       (if-pair ('pair-for-each rest)
                (let ((tail (cdr rest))) (visit rest) (loop tail))
                (if #f #f))))
    ((visit items . more)
     (fold-tails 'pair-for-each (lambda (pairs result) (apply visit pairs) result)
                 (if #f #f) (cons items more)))))

(define map!
  (case-lambda
    ((procedure items)
     (let loop ((rest items))
       (if-pair ('map! rest)
                (begin (set-car! rest (procedure (car rest))) (loop (cdr rest)))
                items)))
    ((procedure items . more)
     (fold-tails 'map!
                 (lambda (pairs items)
                   (set-car! (car pairs) (apply procedure (map car pairs)))
                   items)
                 items (cons items more)))))
