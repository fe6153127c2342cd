;; R6RS's enumerations. A set is a universe, and an integer with a bit for each symbol of that.
(define-library (rnrs enums)
  (import (scheme base) (schemec arguments) (only (schemec core-syntax) %symbol-among)
          (only (srfi 1) delete-duplicates every filter fold list-index)
          (only (srfi 151) arithmetic-shift bit-set? bitwise-and bitwise-andc2 bitwise-ior))
  (export make-enumeration enum-set-universe enum-set-indexer enum-set-constructor enum-set->list
          enum-set-member? enum-set-subset? enum-set=? enum-set-union enum-set-intersection
          enum-set-difference enum-set-complement enum-set-projection define-enumeration)
  (begin
    ;; Each call of make-enumeration is a type of its own, even with the same symbols.
    (define-record-type universe (make-universe symbols) universe? (symbols universe-symbols))

    (define-record-type enum-set
      (make-set universe bits)
      enum-set?
      (universe set-universe)
      (bits set-bits))

    (define (symbols-of set) (universe-symbols (set-universe set)))
    (define (with-bits set bits) (make-set (set-universe set) bits))
    (define (all-bits symbols) (- (arithmetic-shift 1 (length symbols)) 1))
    (define (index-in set symbol) (list-index (lambda (each) (eq? each symbol)) (symbols-of set)))

    (define (make-enumeration symbols)
      (unless (and (list? symbols) (every symbol? symbols))
        (%wrong-type 'make-enumeration "a list of symbols" symbols))
      (let ((distinct (delete-duplicates symbols eq?)))
        (make-set (make-universe distinct) (all-bits distinct))))

    (define-syntax define-on-sets
      (syntax-rules ()
        ((_ (name set ...) body ...)
         (define (name set ...)
           (check-argument 'name enum-set? "an enumeration set" set) ...
           body ...))))

    (define-on-sets (enum-set-universe set) (with-bits set (all-bits (symbols-of set))))
    (define-on-sets (enum-set-indexer set) (lambda (symbol) (index-in set symbol)))

    (define-on-sets (enum-set-constructor set)
      (lambda (symbols)
        (define (add symbol bits)
          (let ((index (index-in set symbol)))
            (unless index (%wrong-type 'enum-set-constructor "a symbol of the universe" symbol))
            (bitwise-ior bits (arithmetic-shift 1 index))))
        (check-list 'enum-set-constructor symbols)
        (with-bits set (fold add 0 symbols))))

    (define-on-sets (enum-set->list set)
      (let loop ((symbols (symbols-of set)) (bits (set-bits set)))
        (cond ((zero? bits) '())
              ((odd? bits) (cons (car symbols) (loop (cdr symbols) (arithmetic-shift bits -1))))
              (else (loop (cdr symbols) (arithmetic-shift bits -1))))))

    (define (enum-set-member? symbol set)
      (check-argument 'enum-set-member? symbol? "a symbol" symbol)
      (check-argument 'enum-set-member? enum-set? "an enumeration set" set)
      (let ((index (index-in set symbol)))
        (and index (bit-set? index (set-bits set)))))

    (define-on-sets (enum-set-subset? a b)
      (if (eq? (set-universe a) (set-universe b))
          (zero? (bitwise-andc2 (set-bits a) (set-bits b)))
          (and (every (lambda (symbol) (index-in b symbol)) (symbols-of a))
               (every (lambda (symbol) (enum-set-member? symbol b)) (enum-set->list a)))))

    (define-on-sets (enum-set=? a b) (and (enum-set-subset? a b) (enum-set-subset? b a)))

    (define (combined who combine a b)
      (unless (eq? (set-universe a) (set-universe b))
        (%wrong-type who "sets of one enumeration" (enum-set->list b)))
      (with-bits a (combine (set-bits a) (set-bits b))))

    (define-on-sets (enum-set-union a b) (combined 'enum-set-union bitwise-ior a b))
    (define-on-sets (enum-set-intersection a b) (combined 'enum-set-intersection bitwise-and a b))
    (define-on-sets (enum-set-difference a b) (combined 'enum-set-difference bitwise-andc2 a b))
    (define-on-sets (enum-set-complement set) (enum-set-difference (enum-set-universe set) set))

    (define-on-sets (enum-set-projection a b)
      ((enum-set-constructor b) (filter (lambda (symbol) (index-in b symbol)) (enum-set->list a))))

    (define-syntax define-enumeration
      (syntax-rules ()
        ((_ type symbols constructor)
         (begin
           (define construct (enum-set-constructor (make-enumeration 'symbols)))
           (define-syntax type
             (syntax-rules ()
               ((_ symbol) (%symbol-among symbols symbol))))
           (define-syntax constructor
             (syntax-rules ()
               ((_ symbol (... ...))
                (construct (list (%symbol-among symbols symbol) (... ...))))))))))))
