;; Where a matched value came from, for the patterns get! and set!. The generator writes each value
;; as (found-at variable access), which as an expression is just the variable.
(define-library (schemec match places)
  (import (scheme base)
          (only (schemec primitives) %record-ref %record-set!)
          (only (schemec match parse) if-new-variable))
  (export found-at subject car-or fetch store!)
  (begin
    (define-syntax found-at
      (syntax-rules ()
        ((_ variable access) variable)))

    ;; These two are accesses only to the macros below. (subject expression) is what `match` was
    ;; given, and (car-or pair value) is the place of the value if the pair is #f.
    (define-syntax subject (syntax-rules ()))
    (define-syntax car-or (syntax-rules ()))

    (define-syntax fetch
      (syntax-rules (found-at subject car-or list-tail)
        ((_ (found-at variable (subject expression)))
         (if-new-variable expression () expression variable))
        ((_ (found-at variable (car-or pair value))) (if pair (car pair) (fetch value)))
        ((_ (found-at variable (list-tail value count)))
         (if (zero? count) (fetch value) (list-tail value count)))
        ((_ (found-at variable access)) access)
        ((_ variable) variable)))

    (define-syntax store!
      (syntax-rules (found-at subject car-or car cdr list-tail vector-ref %record-ref)
        ((_ (found-at variable (subject expression)) new)
         (if-new-variable expression () (set! expression new) (set! variable new)))
        ((_ (found-at variable (car-or pair value)) new)
         (if pair (set-car! pair new) (store! value new)))
        ((_ (found-at variable (list-tail value count)) new)
         (if (zero? count) (store! value new) (set-cdr! (list-tail value (- count 1)) new)))
        ((_ (found-at variable (car pair)) new) (set-car! pair new))
        ((_ (found-at variable (cdr pair)) new) (set-cdr! pair new))
        ((_ (found-at variable (vector-ref vector index)) new) (vector-set! vector index new))
        ((_ (found-at variable (%record-ref record index type)) new)
         (%record-set! record new index type))
        ((_ value new)
         (syntax-error "match: set! cannot change what a procedure returns, or a run of items"))))))
