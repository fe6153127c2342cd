;; What MIT Scheme has for lists and vectors, beyond SRFI 1.
(define-library (schemec textbook sequences)
  (import (scheme base) (scheme case-lambda) (schemec arguments) (srfi 1) (srfi 132))
  (export fold-left reduce-left (rename take list-head) sublist except-last-pair except-last-pair!
          make-initialized-list list-search-positive list-transform-positive
          list-transform-negative delq delv del-assq del-assv del-assoc
          (rename del-assq del-assq!) (rename del-assv del-assv!) (rename del-assoc del-assoc!)
          (rename delq delq!) (rename delv delv!) tree-copy alist?
          sort sort! (rename sort merge-sort) (rename sort! merge-sort!) (rename sort quick-sort)
          list-sort make-initialized-vector (rename make-initialized-vector vector-tabulate)
          subvector subvector->list vector-head vector-tail vector-grow vector-first vector-last
          vector-count)
  (begin
    (define fold-left
      (case-lambda
        ((combine initial items)
         (let loop ((result initial) (rest items))
           (cond ((pair? rest) (loop (combine result (car rest)) (cdr rest)))
                 ((null? rest) result)
                 (else (%wrong-type 'fold-left "a list" items)))))
        ((combine initial items . others)
         (fold-left (lambda (result row) (apply combine result row))
                    initial
                    (apply zip items others)))))

    (define (reduce-left combine initial items)
      (if (null? items) initial (fold-left combine (car items) (cdr items))))

    (define (sublist items start end) (drop (take items end) start))

    (define (except-last-pair items)
      (check-argument 'except-last-pair pair? "a pair" items)
      (drop-right items 1))

    (define (except-last-pair! items)
      (check-argument 'except-last-pair! pair? "a pair" items)
      (drop-right! items 1))

    (define (make-initialized-list size item-at) (list-tabulate size item-at))
    (define (list-search-positive items wanted?) (find wanted? items))
    (define (list-transform-positive items wanted?) (filter wanted? items))
    (define (list-transform-negative items unwanted?) (remove unwanted? items))

    (define (delq item items) (delete item items eq?))
    (define (delv item items) (delete item items eqv?))
    (define (del-assq key entries) (alist-delete key entries eq?))
    (define (del-assv key entries) (alist-delete key entries eqv?))
    (define (del-assoc key entries) (alist-delete key entries equal?))
    (define (alist? object) (and (list? object) (every pair? object)))

    (define (tree-copy tree)
      (if (pair? tree) (cons (tree-copy (car tree)) (tree-copy (cdr tree))) tree))

    (define (sort sequence less?)
      (cond ((vector? sequence) (vector-sort less? sequence))
            ((list? sequence) (list-sort less? sequence))
            (else (%wrong-type 'sort "a list or a vector" sequence))))

    (define (sort! sequence less?)
      (let ((sorted (sort sequence less?)))
        (if (vector? sequence)
            (vector-copy! sequence 0 sorted)
            (pair-for-each (lambda (to from) (set-car! to (car from))) sequence sorted))
        sequence))

    (define (make-initialized-vector size item-at) (list->vector (list-tabulate size item-at)))
    (define (subvector items start end) (vector-copy items start end))
    (define (subvector->list items start end) (vector->list items start end))
    (define (vector-head items end) (vector-copy items 0 end))
    (define (vector-tail items start) (vector-copy items start))
    (define (vector-first items) (vector-ref items 0))
    (define (vector-last items) (vector-ref items (- (vector-length items) 1)))
    (define (vector-count wanted? items) (count wanted? (vector->list items)))

    (define (vector-grow items size)
      (let ((grown (make-vector size #f)))
        (vector-copy! grown 0 items)
        grown))))
