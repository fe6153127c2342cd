;; SRFI 128: comparators, with the additions of SRFI 162, which asks to be in the same library.
(define-library (srfi 128)
  (import (scheme base) (scheme case-lambda) (scheme char) (scheme complex)
          (schemec arguments) (schemec comparators) (schemec hashes)
          (only (schemec primitives) %equal-hash %eqv-hash %fixnum? %string-hash))
  (export comparator? comparator-ordered? comparator-hashable?
          make-comparator make-pair-comparator make-list-comparator make-vector-comparator
          make-eq-comparator make-eqv-comparator make-equal-comparator
          boolean-hash char-hash char-ci-hash string-hash string-ci-hash symbol-hash number-hash
          hash-bound hash-salt make-default-comparator default-hash comparator-register-default!
          comparator-type-test-predicate comparator-equality-predicate
          comparator-ordering-predicate comparator-hash-function
          comparator-test-type comparator-check-type comparator-hash
          =? <? >? <=? >=? comparator-if<=>
          comparator-max comparator-min comparator-max-in-list comparator-min-in-list
          default-comparator boolean-comparator real-comparator char-comparator char-ci-comparator
          string-comparator string-ci-comparator pair-comparator list-comparator vector-comparator
          eq-comparator eqv-comparator equal-comparator)
  (begin
    (define (anything? value) #t)

    ;; As in SRFI 114, a type test of #t accepts anything, and an equality of #t follows the order.
    (define (make-comparator accepts? same? less? hash)
      (let ((accepts? (if (eq? accepts? #t) anything? accepts?))
            (same? (if (and (eq? same? #t) less?)
                       (lambda (a b) (not (or (less? a b) (less? b a))))
                       same?)))
        (check-procedures 'make-comparator accepts? same?)
        (when less? (check-procedures 'make-comparator less?))
        (when hash (check-procedures 'make-comparator hash))
        (comparator-of accepts? same? less? hash)))

    (define-syntax define-on-comparator
      (syntax-rules ()
        ((_ (name comparator parameter ...) body ...)
         (define (name comparator parameter ...)
           (check-comparator 'name comparator)
           body ...))))

    (define-on-comparator (comparator-ordered? comparator) (and (ordering comparator) #t))
    (define-on-comparator (comparator-hashable? comparator) (and (hashing comparator) #t))
    (define-on-comparator (comparator-type-test-predicate comparator) (type-test comparator))
    (define-on-comparator (comparator-equality-predicate comparator) (equality comparator))
    (define-on-comparator (comparator-test-type comparator value) ((type-test comparator) value))

    (define-on-comparator (comparator-ordering-predicate comparator)
      (or (ordering comparator)
          (lambda (a b) (ordering-for 'comparator-ordering-predicate comparator))))

    (define-on-comparator (comparator-hash-function comparator)
      (or (hashing comparator) (lambda (value) (comparator-hash comparator value))))

    (define-on-comparator (comparator-check-type comparator value)
      (or (and ((type-test comparator) value) #t)
          (%wrong-type 'comparator-check-type "a value of the comparator's type" value)))

    (define-on-comparator (comparator-hash comparator value)
      (if (hashing comparator)
          ((hashing comparator) value)
          (%wrong-type 'comparator-hash "a comparator with a hash function" comparator)))

    (define-syntax hash-bound (syntax-rules () ((_) code-bound)))
    (define-syntax hash-salt (syntax-rules () ((_) 16777619)))

    (define-syntax define-relation
      (syntax-rules ()
        ((_ (name comparator a b) holds?)
         (define name
           (case-lambda
             ((comparator a b) (check-comparator 'name comparator) holds?)
             ((comparator first . others)
              (check-comparator 'name comparator)
              (let loop ((first first) (rest others))
                (or (null? rest)
                    (and (name comparator first (car rest)) (loop (car rest) (cdr rest)))))))))))

    (define-relation (=? comparator a b) ((equality comparator) a b))
    (define-relation (<? comparator a b) ((ordering-for '<? comparator) a b))
    (define-relation (>? comparator a b) ((ordering-for '>? comparator) b a))

    (define-relation (<=? comparator a b)
      (or ((ordering-for '<=? comparator) a b) ((equality comparator) a b)))

    (define-relation (>=? comparator a b)
      (or ((ordering-for '>=? comparator) b a) ((equality comparator) a b)))

    (define-syntax comparator-if<=>
      (syntax-rules ()
        ((_ a b less same greater) (comparator-if<=> default-comparator a b less same greater))
        ((_ comparator a b less same greater)
         (let ((by comparator) (x a) (y b))
           (cond (((ordering-for 'comparator-if<=> by) x y) less)
                 (((equality by) x y) same)
                 (else greater))))))

    (define (extreme who comparator items greatest?)
      (unless (and (pair? items) (list? items)) (%wrong-type who "a list that is not empty" items))
      (do ((less? (ordering-for who comparator))
           (rest (cdr items) (cdr rest))
           (best (car items)
                 (if (if greatest? (less? best (car rest)) (less? (car rest) best))
                     (car rest)
                     best)))
          ((null? rest) best)))

    (define (comparator-max by first . others) (extreme 'comparator-max by (cons first others) #t))
    (define (comparator-min by first . others) (extreme 'comparator-min by (cons first others) #f))
    (define (comparator-max-in-list by items) (extreme 'comparator-max-in-list by items #t))
    (define (comparator-min-in-list by items) (extreme 'comparator-min-in-list by items #f))

    (define boolean-comparator
      (comparator-of boolean? boolean=? (lambda (a b) (and (not a) b)) boolean-hash))

    (define real-comparator (comparator-of real? = < number-hash))
    (define char-comparator (comparator-of char? char=? char<? char-hash))
    (define char-ci-comparator (comparator-of char? char-ci=? char-ci<? char-ci-hash))
    (define string-comparator (comparator-of string? string=? string<? string-hash))
    (define string-ci-comparator (comparator-of string? string-ci=? string-ci<? string-ci-hash)))
  (include "128/default.scm" "128/compound.scm"))
