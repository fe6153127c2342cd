;; What Guile's core has for lists, vectors, strings, symbols, keywords, procedures and fluids.
(define-library (schemec guile data)
  (import (scheme base) (scheme case-lambda) (scheme eval) (scheme repl) (schemec arguments)
          (only (srfi 1)
                any append! cons* delete delete! every filter filter! iota last-pair map-in-order
                reverse! take)
          (rename (only (srfi 1) list-index) (list-index index-where))
          (only (srfi 13) string-index string-index-right string-titlecase)
          (only (srfi 95) merge merge! sort sort! sorted?)
          (only (schemec textbook basics) identity symbol symbol-append)
          (only (schemec textbook sequences) delq delv)
          (only (schemec primitives) %keyword? %keyword-name %symbol->keyword))
  (export append! cons* delete delete! delq delv delq! delv! filter filter! iota last-pair list-index
          map-in-order reverse! (rename take list-head) (rename every and-map) (rename any or-map)
          sort sort! sorted? merge merge! (rename sort stable-sort)
          (rename sort! stable-sort!) (rename sort sort-list) (rename sort! sort-list!)
          vector-move-left! (rename vector-move-left! vector-move-right!)
          string-split (rename string-titlecase string-capitalize)
          (rename string-index-right string-rindex)
          symbol symbol-append list->symbol keyword? keyword->symbol symbol->keyword
          identity const compose negate noop and=> nil? *unspecified* unspecified?
          make-fluid fluid-ref fluid-set! with-fluid*
          primitive-eval (rename interaction-environment current-module))
  (begin
    (define (delq! item items) (delete! item items eq?))
    (define (delv! item items) (delete! item items eqv?))
    (define (list-index items item) (index-where (lambda (other) (eq? other item)) items))
    (define (vector-move-left! source start end target at) (vector-copy! target at source start end))

    (define (string-split text separator)
      (check-argument 'string-split string? "a string" text)
      (let loop ((start 0) (parts '()))
        (let* ((end (string-index text separator start))
               (parts (cons (string-copy text start (or end (string-length text))) parts)))
          (if end (loop (+ end 1) parts) (reverse parts)))))

    (define (list->symbol chars) (string->symbol (list->string chars)))

    (define (keyword? object) (%keyword? object))

    (define (keyword->symbol keyword)
      (check-argument 'keyword->symbol keyword? "a keyword" keyword)
      (%keyword-name keyword))

    (define (symbol->keyword name)
      (check-argument 'symbol->keyword symbol? "a symbol" name)
      (%symbol->keyword name))

    (define (const value) (lambda ignored value))
    (define (negate holds?) (lambda arguments (not (apply holds? arguments))))
    (define (noop . arguments) (and (pair? arguments) (car arguments)))
    (define (and=> value receiver) (and value (receiver value)))
    (define (nil? object) (or (not object) (null? object)))
    (define *unspecified* (if #f #f))
    (define (unspecified? object) (eq? object *unspecified*))

    (define compose
      (case-lambda
        ((only) only)
        ((outer . others)
         (let ((inner (apply compose others)))
           (lambda arguments (call-with-values (lambda () (apply inner arguments)) outer))))))

    (define-optional (make-fluid) ((initial #f)) (make-parameter initial))
    (define (fluid-ref fluid) (fluid))
    (define (fluid-set! fluid value) (fluid value))
    (define (with-fluid* fluid value thunk) (parameterize ((fluid value)) (thunk)))

    (define (primitive-eval form) (eval form (interaction-environment)))))
