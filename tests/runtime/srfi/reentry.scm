;; Procedures whose calls of a procedure return more than once.
(import (scheme base) (scheme write) (srfi 1) (srfi 69) (srfi 132))
(include "checks.scm")

;; Runs (use wrap) to its end, and then again from each call of a wrapped procedure, last first.
;; Gives the distinct results. Each is spoilt once it is noted, as its owner is free to do.
(define (results-of use)
  (let ((pending '()) (results '()) (first-run? #t))
    (define (wrap procedure)
      (lambda arguments
        (call/cc (lambda (k) (when first-run? (set! pending (cons k pending)))))
        (apply procedure arguments)))
    (let ((result (use wrap)))
      (set! first-run? #f)
      (set! results (lset-adjoin equal? results (spoil! result)))
      (if (null? pending)
          results
          (let ((k (car pending))) (set! pending (cdr pending)) (k #f))))))

(define (spoil! result)
  (cond ((vector? result) (let ((copy (vector-copy result))) (vector-fill! result 0) copy))
        ((pair? result) (let ((copy (list-copy result))) (map! (lambda (item) 0) result) copy))
        (else result)))

(define-syntax again
  (syntax-rules ()
    ((_ (name procedure argument ...))
     (apply values (results-of (lambda (wrap) (name (wrap procedure) argument ...)))))))

(define (digits) (list 3 1 4 1 5 9 2 6 5 3 8))
(define (digit-vector) (list->vector (digits)))
(define (sorted-in-place less? items) (vector-sort! less? items) (vector-copy items))
(define (merged-into less? left right)
  (let ((target (make-vector 4))) (vector-merge! less? target left right) (vector-copy target)))
(define (smallest less? items)
  (vector-separate! less? items 3)
  (vector-sort < items 0 3))

(check (again (list-sort < (digits))) (1 1 2 3 3 4 5 5 6 8 9))
(check (again (list-sort! < (digits))) (1 1 2 3 3 4 5 5 6 8 9))
(check (again (vector-sort < (digit-vector))) #(1 1 2 3 3 4 5 5 6 8 9))
(check (again (sorted-in-place < (digit-vector))) #(1 1 2 3 3 4 5 5 6 8 9))
(check (again (vector-merge < #(1 3 5) #(2 4))) #(1 2 3 4 5))
(check (again (merged-into < #(1 3) #(2 4))) #(1 2 3 4))
(check (again (list-delete-neighbor-dups = '(1 1 2 3 3 3 4))) (1 2 3 4))
(check (again (vector-delete-neighbor-dups = #(1 1 2 3 3 3 4))) #(1 2 3 4))
(check (again (vector-delete-neighbor-dups! = (vector 1 1 2 3 3 3 4))) 4)
(check (again (vector-find-median < (digit-vector) #f)) 4)
(check (again (vector-select! < (digit-vector) 8)) 6)
(check (again (smallest < (digit-vector))) #(1 1 2))
(check (again (filter odd? (digits))) (3 1 1 5 9 5 3))
(check (again (append-map list '(1 2) '(3 4))) (1 3 2 4))
(check (again (filter-map - '(1 2))) (-1 -2))
(check (again (take-while odd? (digits))) (3 1))
(check (again (lset-xor = '(1 2) '(2 3))) (1 3))
(check (again (vector-map - #(1 2))) #(-1 -2))

;; All the keys collide, so that the equivalence is called.
(define (keys-after-changes same?)
  (let ((table (make-hash-table same? (lambda (key bound) 0))))
    (for-each (lambda (key) (hash-table-set! table key #t)) '(1 2 3 4))
    (hash-table-delete! table 2)
    (list-sort < (hash-table-keys table))))
(check (again (keys-after-changes =)) (1 3 4))

;; A comparison that gives both answers gives every order, each once.
(define (orders items)
  (let ((pending '()) (found '()))
    (define (either a b) (call/cc (lambda (k) (set! pending (cons k pending)) #t)))
    (let ((order (list-sort either items)))
      (set! found (cons order found))
      (if (null? pending)
          found
          (let ((k (car pending))) (set! pending (cdr pending)) (k #f))))))
(define (distinct items) (hash-table-size (alist->hash-table (map list items))))
(check (let ((all (orders '(a b c d e f g)))) (values (length all) (distinct all)))
       5040 5040)

(finish-checks)
