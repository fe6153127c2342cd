(import (rnrs) (only (scheme base) include error-object? error-object-message)
        (only (scheme write) write display) (only (scheme base) newline open-output-string get-output-string)
        (prefix (only (scheme base) define-record-type) r7:) (schemec match))
(include "../srfi/checks.scm")

(define (written value) (let ((port (open-output-string))) (write value port) (get-output-string port)))

;; Inheritance

(define-record-type point (fields x (mutable y)))
(define-record-type (spot new-spot is-spot?) (parent point) (fields (immutable hue hue-of) (mutable x)))
(define-record-type blot (parent spot) (fields size) (sealed #t))
(define-record-type other (fields x y))
(define all (list (make-point 1 2) (new-spot 3 4 'red 5) (make-blot 6 7 'blue 8 9) (make-other 0 0) 1 '()))

(check (map point? all) (#t #t #t #f #f #f))
(check (map is-spot? all) (#f #t #t #f #f #f))
(check (map point-x (filter point? all)) (1 3 6))
(check (map spot-x (filter is-spot? all)) (5 8))
(check (map (lambda (each) (point-y-set! each (point-x each)) (point-y each)) (filter point? all)) (1 3 6))
(check-fault (point-x (make-other 1 2)) "point-x: expected a record of type point, got")
(check-fault (hue-of (car all)) "hue-of: expected a record of type spot, got")
(check-fault (apply new-spot '(1)) "new-spot: expected 4 arguments, got")
(check (written (cadr all)) "#<spot x: 3 y: 3 hue: red x: 5>")
(check (map (lambda (each) (match each (($ point x y) (list x y)) (_ #f))) all) ((1 1) (3 3) (6 6) #f #f #f))

(define-record-type node (fields (mutable line)))
(define-record-type a (parent node))
(define-record-type b (parent node) (fields b))
(define-record-type c (parent node) (fields c cc))
(define-record-type d (parent c))
(define-record-type e (parent node) (fields f g h i j k l))
(check (map (lambda (each) (node-line-set! each (+ (node-line each) 0.5)) (node-line each))
            (list (make-a 1) (make-b 2 0) (make-c 3 0 0) (make-d 4 0 0) (make-e 5 0 0 0 0 0 0 0) (make-node 6)))
       (1.5 2.5 3.5 4.5 5.5 6.5))
(check-fault (node-line 'leaf) "node-line: expected a record of type node, got")

;; The names that a macro's type makes up are that macro's alone.
(define-syntax define-wrapper
  (syntax-rules ()
    ((_ wrap unwrap)
     (begin (define-record-type point (fields x)) (define wrap make-point) (define unwrap point-x)))))
(define-wrapper wrap unwrap)
(check (list (unwrap (wrap 1)) (point? (wrap 1))) (1 #f))

;; Protocols

(define made '())
(define-record-type account
  (fields id owner)
  (protocol (lambda (new) (lambda (owner) (let ((it (new (length made) owner))) (set! made (cons it made)) it)))))
(define-record-type savings
  (parent account) (fields rate)
  (protocol (lambda (above) (case-lambda ((owner) ((above owner) 1)) ((owner rate) ((above owner) rate))))))
(define-record-type bonus
  (parent savings) (fields extra)
  (protocol (lambda (above) (lambda (extra) ((above 'bank extra) (* 2 extra))))))

(check (written (make-account 'ann)) "#<account id: 0 owner: ann>")
(check (written (make-savings 'bob)) "#<savings id: 1 owner: bob rate: 1>")
(check (written (make-bonus 4)) "#<bonus id: 2 owner: bank rate: 4 extra: 8>")
(check (map bonus? made) (#t #f #f))
(check-fault (apply make-account '()) "make-account: expected 1 argument, got")

;; Definitions in a body

(define (generative)
  (define-record-type base (parent point) (fields z))
  (define-record-type leaf (parent base) (protocol (lambda (above) (lambda (z) ((above 0 0 z))))))
  (list base? (make-base 1 2 3) (make-leaf 4) base-z (record-type-descriptor leaf)))
(define one (generative))
(define two (generative))
(check (map (car one) (list (cadr one) (caddr one) (cadr two) (caddr two) (car all))) (#t #t #f #f #f))
(check (list ((cadddr one) (caddr one)) (point-x (cadr two))) (4 1))
(check-fault ((cadddr one) (cadr two)) "base-z: expected a record of type base, got one of another type of that name:")
(check (map (lambda (each) (eq? (record-rtd (caddr one)) (list-ref each 4))) (list one two)) (#t #f))

(define (fixed) (define-record-type fixed (nongenerative)) (cons fixed? (make-fixed)))
(check ((car (fixed)) (cdr (fixed))) #t)
(check (let () (define-record-type u (fields a) (nongenerative shared-uid))
         (let () (define-record-type v (fields a) (nongenerative shared-uid)) (u-a (make-v 1))))
       1)

;; Inspection

(define (facts type)
  (list (record-type-name type) (record-type-field-names type) (record-type-uid type)
        (record-type-generative? type) (record-type-sealed? type) (record-type-opaque? type)))
(define-record-type secret (opaque #t) (nongenerative secret-1))
(define-record-type deeper (parent secret))
(r7:define-record-type plain (make-plain a) plain? (a plain-a))
(check (facts (record-type-descriptor blot)) (blot #(size) #f #t #t #f))
(check (facts (record-type-descriptor secret)) (secret #() secret-1 #f #f #t))
(check (facts (record-rtd (make-plain 1))) (plain #(a) #f #t #t #f))
(check (map record? (list (make-deeper) (car all) (make-plain 1) '(1))) (#f #t #t #f))
(check (eq? (record-type-parent (record-rtd (cadr all))) (record-type-descriptor point)) #t)
(check (map (lambda (i) (record-field-mutable? (record-type-descriptor spot) i)) '(0 1)) (#f #t))
(check ((record-accessor (record-type-descriptor spot) 0) (caddr all)) blue)
(check-fault (record-rtd (make-secret)) "record-rtd: expected a record whose type is not opaque, got")

(finish-checks)
