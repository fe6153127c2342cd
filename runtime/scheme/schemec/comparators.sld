;; The type of comparators, which the containers need without the rest of SRFI 128.
(define-library (schemec comparators)
  (import (scheme base) (schemec arguments) (only (schemec hashes) hash-for)
          (only (scheme char) string-ci=?))
  (export comparator-of comparator? type-test equality ordering hashing
          check-comparator ordering-for hashing-for register! registration-of)
  (begin
    ;; `ordering` and `hashing` are #f if they were not supplied.
    (define-record-type <comparator>
      (comparator-of type-test equality ordering hashing)
      comparator?
      (type-test type-test)
      (equality equality)
      (ordering ordering)
      (hashing hashing))

    (define (check-comparator who value) (check-argument who comparator? "a comparator" value))

    (define (ordering-for who comparator)
      (check-comparator who comparator)
      (or (ordering comparator) (%wrong-type who "a comparator with an ordering" comparator)))

    ;; A container needs no hash function for the standard equivalences.
    (define (hashing-for who comparator)
      (check-comparator who comparator)
      (cond ((hashing comparator))
            ((memq (equality comparator) (list eq? eqv? equal? = string=? string-ci=?))
             (hash-for (equality comparator)))
            (else (%wrong-type who "a comparator with a hash function" comparator))))

    ;; What the default comparator leaves to others, each with a number that says when it came. A
    ;; container registers its own when the first is made, so that no other program pays for it.
    (define registered '())

    (define (register! comparator)
      (unless (assq comparator registered)
        (set! registered (cons (cons comparator (length registered)) registered))))

    (define (registration-of value)
      (let loop ((rest registered))
        (cond ((null? rest) #f)
              (((type-test (caar rest)) value) (car rest))
              (else (loop (cdr rest))))))))
