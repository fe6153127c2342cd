(import (rnrs) (only (scheme base) include error-object? error-object-message newline) (only (scheme write) write display))
(include "../srfi/checks.scm")

(define-record-type point
  (fields x (mutable y))
  (protocol (lambda (new) (lambda (x) (new (* x 1.5) (* x 2.5))))))
(define-record-type closed (fields a) (sealed #t) (nongenerative closed-1))

;; A child that is made at run time, of a parent that is compiled
(define ball (make-record-type-descriptor 'ball (record-type-descriptor point) #f #f #f '#((mutable radius))))
(define ball-maker
  (make-record-constructor-descriptor ball (record-constructor-descriptor point)
                                      (lambda (above) (lambda (radius) ((above 2) radius)))))
(define it ((record-constructor ball-maker) 7))
(check (list (point? it) (point-x it) (point-y it) ((record-accessor ball 0) it)) (#t 3.0 5.0 7))
(check (begin (point-y-set! it car) ((record-mutator ball 0) it '(8)) ((point-y it) ((record-accessor ball 0) it))) 8)
(check (map (record-predicate ball) (list it (make-point 1) 'ball)) (#t #f #f))
(check (map record-type-descriptor? (list ball ball-maker it)) (#t #f #f))

;; The other way round
(define-record-type bead (parent-rtd ball ball-maker) (fields hole)
  (protocol (lambda (above) (lambda () ((above 1) 'round)))))
(define-record-type pearl (parent bead) (fields (mutable shine))
  (protocol (lambda (above) (lambda (shine) ((above) shine)))))
(check (let ((pearl (make-pearl 9))) (pearl-shine-set! pearl 10) (list (point-x pearl) (bead-hole pearl) (pearl-shine pearl)))
       (3.0 round 10))
(check-fault (bead-hole it) "bead-hole: expected a record of type bead, got")

;; A compiled type, through the procedural layer alone
(define raw-point (record-constructor (make-record-constructor-descriptor (record-type-descriptor point) #f #f)))
(check (point-x (raw-point 'left 'right)) left)
(check (let ((point (make-point 2))) ((record-mutator (record-rtd point) 1) point "text") (point-y point)) "text")
(check (eq? (make-record-type-descriptor 'closed #f 'closed-1 #t #f '#((immutable a))) (record-type-descriptor closed)) #t)
(check (eq? (make-record-type-descriptor 'a #f 'uid #f #f '#()) (make-record-type-descriptor 'a #f 'uid #f #f '#())) #t)

(check-fault (make-record-type-descriptor 'a #f 'uid #t #f '#()) "make-record-type-descriptor: a type that differs has the uid")
(check-fault (make-record-type-descriptor 'a (record-type-descriptor closed) #f #f #f '#()) "make-record-type-descriptor: expected a parent that is not sealed, got")
(check-fault (make-record-type-descriptor 'a #f #f #f #f '#(x)) "make-record-type-descriptor: expected (mutable name) or (immutable name), got")
(check-fault (record-accessor ball 1) "record-accessor: expected the index of one of the type's own fields, got")
(check-fault (record-mutator (record-type-descriptor point) 0) "record-mutator: expected the index of a mutable field, got")
(check-fault (raw-point 1) "record-constructor: expected 2 arguments, got")
(check-fault (make-record-constructor-descriptor ball ball-maker #f) "make-record-constructor-descriptor: expected a constructor descriptor of the type's parent, or #f, got")

(finish-checks)
