;; Sorts and summarizes a table of orders with a merge sort and other higher-order list code.
;; Input: the number of orders and the number of rounds.
(import (scheme base) (scheme read) (scheme write))

(define (fold-left combine result items)
  (if (null? items)
      result
      (fold-left combine (combine result (car items)) (cdr items))))

(define (filter keep? items)
  (reverse (fold-left (lambda (kept item) (if (keep? item) (cons item kept) kept)) '() items)))

(define (merge less? left right)
  (cond ((null? left) right)
        ((null? right) left)
        ((less? (car right) (car left)) (cons (car right) (merge less? left (cdr right))))
        (else (cons (car left) (merge less? (cdr left) right)))))

(define (sort less? items)
  (define (merge-pairs runs)
    (if (or (null? runs) (null? (cdr runs)))
        runs
        (cons (merge less? (car runs) (cadr runs)) (merge-pairs (cddr runs)))))
  (let loop ((runs (map list items)))
    (cond ((null? runs) '())
          ((null? (cdr runs)) (car runs))
          (else (loop (merge-pairs runs))))))

(define (ascending key) (lambda (a b) (< (key a) (key b))))
(define (descending key) (lambda (a b) (> (key a) (key b))))

(define (then-by first? second?)
  (lambda (a b) (or (first? a b) (and (not (first? b a)) (second? a b)))))

;; Splits a list into runs of neighbours with the same key.
(define (group-by key items)
  (fold-left (lambda (groups item)
               (if (and (pair? groups) (= (key item) (key (caar groups))))
                   (cons (cons item (car groups)) (cdr groups))
                   (cons (list item) groups)))
             '()
             (reverse items)))

(define-record-type order
  (make-order customer price quantity)
  order?
  (customer order-customer)
  (price order-price)
  (quantity order-quantity))

(define (order-value order) (* (order-price order) (order-quantity order)))

(define (random-orders count seed)
  (do ((count count (- count 1))
       (seed seed (modulo (+ (* seed 75) 74) 65537))
       (orders '() (cons (make-order (modulo seed 211) (modulo seed 97) (modulo seed 10)) orders)))
      ((= count 0) orders)))

;; A (customer . total value) pair for each customer, the best first.
(define (rank-customers orders)
  (sort (descending cdr)
        (map (lambda (group)
               (cons (order-customer (car group)) (fold-left + 0 (map order-value group))))
             (group-by order-customer
                       (sort (then-by (ascending order-customer) (descending order-value))
                             (filter (lambda (order) (positive? (order-value order))) orders))))))

(let* ((count (read))
       (rounds (read)))
  (do ((round 0 (+ round 1))
       (winners '() (cons (car (rank-customers (random-orders count round))) winners)))
      ((= round rounds)
       (write (list (car (sort (descending cdr) winners)) (fold-left + 0 (map cdr winners))))
       (newline))))
