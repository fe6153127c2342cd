;; The part of SRFI 1 that builds lists, tells their shape, and cuts and joins them.

(define (xcons tail head) (cons head tail))

(define cons*
  (case-lambda
    ((a tail) (cons a tail))
    ((a b tail) (cons a (cons b tail)))
    ((a . more)
     (let loop ((item a) (more more))
       (if (null? more) item (cons item (loop (car more) (cdr more))))))))

(define (list-tabulate count item-at)
  (check-natural 'list-tabulate count)
  (do ((index (- count 1) (- index 1))
       (items '() (cons (item-at index) items)))
      ((< index 0) items)))

(define (circular-list . items)
  (let ((items (list-copy items)))
    (when (pair? items) (set-cdr! (last-pair items) items))
    items))

(define iota
  (case-lambda
    ((count) (check-natural 'iota count) (list-tabulate count (lambda (index) index)))
    ((count start) (iota count start 1))
    ((count start step)
     (check-natural 'iota count)
     ;; Zero times an infinite step is no zero.
     (let ((no-step (if (and (number? step) (inexact? step)) -0.0 0)))
       (list-tabulate count
                      (lambda (index) (+ start (if (= index 0) no-step (* index step)))))))))

;; What follows the last pair, or some pair if there is no last.
(define (list-end items)
  (let loop ((slow items) (fast items))
    (cond ((not (pair? fast)) fast)
          ((not (pair? (cdr fast))) (cdr fast))
          ((eq? (cdr slow) (cddr fast)) slow)
          (else (loop (cdr slow) (cddr fast))))))

(define (proper-list? value) (list? value))
(define (circular-list? value) (pair? (list-end value)))
(define (dotted-list? value) (let ((end (list-end value))) (not (or (null? end) (pair? end)))))
(define (not-pair? value) (not (pair? value)))
(define (null-list? items) (if-pair ('null-list? items) #f #t))
(define (length+ items) (let ((end (list-end items))) (if-pair ('length+ end) #f (length items))))

;; Whether each item is related to the next.
(define (chain? related? items)
  (or (null? items) (every related? items (cdr items))))

(define (list= same? . lists)
  (chain? (lambda (left right)
            (let loop ((left left) (right right))
              (if-pair ('list= left)
                       (if-pair ('list= right)
                                (and (same? (car left) (car right)) (loop (cdr left) (cdr right)))
                                #f)
                       (null? right))))
          lists))

(define (too-short who items count)
  (%wrong-type who
               (string-append "a list of at least " (number->string count)
                              (if (= count 1) " item" " items"))
               items))

(define-syntax define-selector
  (syntax-rules ()
    ((_ name count step ...)
     (define (name items)
       (let ((rest items))
         (select-from rest (too-short 'name items count) step ...))))))

(define-syntax select-from
  (syntax-rules ()
    ((_ value failure) value)
    ((_ value failure step . steps)
     (if (pair? value) (let ((part (step value))) (select-from part failure . steps)) failure))))

(define-selector first 1 car)
(define-selector second 2 cdr car)
(define-selector third 3 cdr cdr car)
(define-selector fourth 4 cdr cdr cdr car)
(define-selector fifth 5 cdr cdr cdr cdr car)
(define-selector sixth 6 cdr cdr cdr cdr cdr car)
(define-selector seventh 7 cdr cdr cdr cdr cdr cdr car)
(define-selector eighth 8 cdr cdr cdr cdr cdr cdr cdr car)
(define-selector ninth 9 cdr cdr cdr cdr cdr cdr cdr cdr car)
(define-selector tenth 10 cdr cdr cdr cdr cdr cdr cdr cdr cdr car)

(define (car+cdr pair) (values (car pair) (cdr pair)))

(define (skip who items count)
  (check-natural who count)
  (let loop ((rest items) (left count))
    (cond ((= left 0) rest)
          ((pair? rest) (loop (cdr rest) (- left 1)))
          (else (too-short who items count)))))

(define (drop items count) (skip 'drop items count))

(define (take items count)
  (check-natural 'take count)
  (let loop ((rest items) (left count))
    (cond ((= left 0) '())
          ((pair? rest) (cons (car rest) (loop (cdr rest) (- left 1))))
          (else (too-short 'take items count)))))

(define (take! items count)
  (skip 'take! items count)
  (cond ((= count 0) '())
        (else (set-cdr! (list-tail items (- count 1)) '())
              items)))

(define (take-right items count)
  (do ((lead (skip 'take-right items count) (cdr lead))
       (rest items (cdr rest)))
      ((not (pair? lead)) rest)))

;; How many pairs come before the last `count`.
(define (count-before who items count)
  (do ((lead (skip who items count) (cdr lead))
       (before 0 (+ before 1)))
      ((not (pair? lead)) before)))

(define (drop-right items count) (take items (count-before 'drop-right items count)))
(define (drop-right! items count) (take! items (count-before 'drop-right! items count)))

(define (split-at items count)
  (let ((back (skip 'split-at items count))) (values (take items count) back)))

(define (split-at! items count)
  (let ((back (skip 'split-at! items count))) (values (take! items count) back)))

(define (final-pair who items)
  (unless (pair? items) (too-short who items 1))
  (let loop ((pair items))
    (if (pair? (cdr pair)) (loop (cdr pair)) pair)))

(define (last-pair items) (final-pair 'last-pair items))
(define (last items) (car (final-pair 'last items)))

(define (concatenate lists) (reduce-right append '() lists))
(define (concatenate! lists) (reduce-right append! '() lists))

(define append!
  (case-lambda
    ((front back)
     (if-pair ('append! front) (begin (set-cdr! (last-pair front) back) front) back))
    (lists (concatenate! lists))))

(define (append-reverse reversed tail)
  (let loop ((rest reversed) (tail tail))
    (if-pair ('append-reverse rest) (loop (cdr rest) (cons (car rest) tail)) tail)))

(define (relink-reversed! who reversed tail)
  (let loop ((rest reversed) (tail tail))
    (if-pair (who rest)
             (let ((next (cdr rest)))
               (set-cdr! rest tail)
               (loop next rest))
             tail)))

(define (append-reverse! reversed tail) (relink-reversed! 'append-reverse! reversed tail))
(define (reverse! items) (relink-reversed! 'reverse! items '()))

(define zip
  (case-lambda
    ((left right) (map list left right))
    ((items . more) (apply map list items more))))

(define (unzip1 rows) (map first rows))
(define (unzip2 rows) (values (map first rows) (map second rows)))
(define (unzip3 rows) (values (map first rows) (map second rows) (map third rows)))
(define (unzip4 rows)
  (values (map first rows) (map second rows) (map third rows) (map fourth rows)))

(define (unzip5 rows)
  (values (map first rows) (map second rows) (map third rows) (map fourth rows) (map fifth rows)))
