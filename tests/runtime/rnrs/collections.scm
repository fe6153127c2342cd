(import (scheme base) (scheme write) (rnrs lists) (rnrs sorting) (rnrs hashtables) (rnrs enums)
        (only (srfi 69) hash-table-ref/default))
(include "../srfi/checks.scm")

;; Lists

(check (list (find odd? '(2 3 5)) (filter odd? '(1 2 3)) (remp odd? '(1 2 3))) (3 (1 3) (2)))
(check (partition odd? '(1 2 3)) (1 3) (2))
(check (list (for-all values '()) (for-all values '(1 2)) (for-all < '(1 5) '(2 3))) (#t 2 #f))
(check (list (exists values '()) (exists values '(#f 2 . 3)) (exists > '(1 5) '(2 3))) (#f 2 #t))
(check (for-all + '(1 2) '(3 4) '(5 6)) 12)
(check-fault (for-all values '(1 . 2)) "for-all: expected a list, got")
(check-fault (exists = '(1 2) '(3)) "exists: expected lists of the same length, got")
(check (fold-left list 'z '(1 2)) ((z 1) 2))
(check (fold-left list 'z '(1 2) '(a b)) ((z 1 a) 2 b))
(check (fold-right list 'z '(1 2) '(a b)) (1 a (2 b z)))
(check-fault (fold-right list 'z '(1) '()) "fold-right: expected lists of the same length, got")
(check (list (remove '(1) '((1) 2)) (remv 1.5 '(1.5 2)) (remq 'a '(a b a))) ((2) (2) (b)))
(check (list (memp odd? '(2 3 4)) (member "a" '("a")) (memv 1 '(2)) (memq 'a '(a))) ((3 4) ("a") #f (a)))
(check (list (assp odd? '((2) (3))) (assoc "a" '(("a"))) (assv 1 '()) (assq 'a '((a)))) ((3) ("a") #f (a)))
(check (cons* 1 2 '(3)) (1 2 3))

;; Sorting

(check (list (list-sort < '(3 1 2)) (vector-sort > #(1 3 2))) ((1 2 3) #(3 2 1)))
(check (let ((items (vector 2 1))) (vector-sort! < items) items) #(1 2))

;; Hashtables

(define table (make-hashtable string-ci-hash (lambda (a b) (= (string-ci-hash a) (string-ci-hash b)))))
(hashtable-set! table "one" 1)
(hashtable-update! table "ONE" (lambda (n) (+ n 1)) 0)
(hashtable-update! table "two" list 0)
(define frozen (hashtable-copy table))
(hashtable-delete! table "Two")
(check (list (hashtable-ref table "oNe" #f) (hashtable-ref table "two" 'none)) (2 none))
(check (list (hashtable-size table) (hashtable-size frozen) (hashtable-contains? frozen "two")) (1 2 #t))
(check (hashtable-entries table) #("one") #(2))
(check (map hashtable-mutable? (list table frozen (hashtable-copy frozen #t))) (#t #f #t))
(check-fault (hashtable-clear! frozen) "hashtable-clear!: expected a mutable hashtable, got")
(check (list (hashtable? table) (hashtable? '()) (hash-table-ref/default table "ONE" #f)) (#t #f 2))
(check (list (hashtable-hash-function (make-eq-hashtable 5)) (eq? (hashtable-hash-function table) string-ci-hash)) (#f #t))
(check (eq? (hashtable-equivalence-function (make-eqv-hashtable)) eqv?) #t)
(hashtable-update! table "one" (lambda (n) (hashtable-clear! table) 7) 0)
(check (list (hashtable-keys table) (hashtable-ref table "one" #f)) (#("one") 7))
(check (list (= (equal-hash '(1 "a")) (equal-hash (list 1 (string #\a))))
             (= (string-hash "a") (string-hash (string #\a)))
             (exact-integer? (symbol-hash 'a)))
       (#t #t #t))

;; Enumerations

(define-enumeration suit (clubs hearts spades) suits)
(define others (make-enumeration '(spades cups spades)))
(check (let ((hearts 1)) (list (suit hearts) (enum-set->list (suits spades hearts)))) (hearts (hearts spades)))
(check (map enum-set->list
            (list (enum-set-universe (suits))
                  (enum-set-union (suits spades) (suits clubs))
                  (enum-set-intersection (suits clubs hearts) (suits hearts))
                  (enum-set-difference (suits clubs hearts) (suits hearts))
                  (enum-set-complement (suits clubs))
                  (enum-set-projection (suits clubs spades) others)
                  others))
       ((clubs hearts spades) (clubs spades) (hearts) (clubs) (hearts spades) (spades) (spades cups)))
(check (map (enum-set-indexer others) '(cups clubs)) (1 #f))
(check (list (enum-set-member? 'clubs (suits clubs)) (enum-set-member? 'cups (suits clubs))) (#t #f))
(check (list (enum-set-subset? (suits) (suits clubs)) (enum-set-subset? (suits) others)) (#t #f))
(check (enum-set=? others (make-enumeration '(cups spades))) #t)
(check-fault ((enum-set-constructor others) '(clubs)) "enum-set-constructor: expected a symbol of the universe, got")
(check-fault (enum-set-union others (suits)) "enum-set-union: expected sets of one enumeration, got")

(finish-checks)
