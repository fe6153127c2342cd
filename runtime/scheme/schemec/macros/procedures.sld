;; The procedures that macros which run code are written with. Each kind of transformer is a procedure
;; of the form, and a style that tells the expander how to hand that over and how to take the result.
(define-library (schemec macros procedures)
  (import (scheme base) (schemec symbols) (scheme case-lambda)
          (only (schemec primitives)
                identifier? bound-identifier=? free-identifier=? syntax->datum datum->syntax
                %close-syntax %transformer %syntax-violation %wrong-type))
  (export identifier? bound-identifier=? free-identifier=? syntax->datum datum->syntax
          generate-temporaries make-variable-transformer syntax-violation
          er-macro-transformer ir-macro-transformer sc-macro-transformer rsc-macro-transformer
          lisp-transformer make-syntactic-closure close-syntax capture-syntactic-environment
          make-compile-time-value capture-lookup identifier=? gensym
          (rename syntax->datum strip-syntax)
          (rename syntax->datum strip-syntactic-closures) (rename syntax->datum identifier->symbol))
  (begin
    (define (generate-temporaries items)
      (unless (list? items) (%wrong-type 'generate-temporaries "a list" items))
      (map (lambda (item) (datum->syntax #f (gensym "t"))) items))

    (define syntax-violation
      (case-lambda
        ((who message form) (syntax-violation who message form #f))
        ((who message form subform)
         (unless (or (not who) (symbol? who) (string? who))
           (%wrong-type 'syntax-violation "a symbol, a string or #f" who))
         (unless (string? message) (%wrong-type 'syntax-violation "a string" message))
         (%syntax-violation who message form subform))))

    (define (transformer who style given procedure)
      (unless (procedure? given) (%wrong-type who "a procedure" given))
      (%transformer style procedure))

    (define (make-variable-transformer procedure)
      (transformer 'make-variable-transformer 'variable procedure procedure))

    (define (lisp-transformer procedure)
      (transformer 'lisp-transformer 'lisp procedure procedure))

    (define (make-compile-time-value value) (%transformer 'value value))

    ;; The expander calls any procedure that a transformer returns, with the means to look names up.
    (define (capture-lookup procedure) procedure)

    ;; Renaming

    (define (compare first second)
      (if (and (identifier? first) (identifier? second))
          (free-identifier=? first second)
          (eqv? first second)))

    (define (er-macro-transformer procedure)
      (define (rename form) (%close-syntax form 'macro #()))
      (transformer 'er-macro-transformer 'explicit procedure
                   (lambda (form) (procedure form rename compare))))

    (define (ir-macro-transformer procedure)
      (define (inject form) (%close-syntax form 'keyword #()))
      (transformer 'ir-macro-transformer 'implicit procedure
                   (lambda (form) (procedure form inject compare))))

    ;; Syntactic closures. To close a form is to rename its symbols, so an environment is just a place.

    (define-record-type syntactic-environment
      (environment-at place)
      syntactic-environment?
      (place environment-place))

    (define (sc-macro-transformer procedure)
      (transformer 'sc-macro-transformer 'closures procedure
                   (lambda (form) (procedure form (environment-at 'use)))))

    (define (rsc-macro-transformer procedure)
      (transformer 'rsc-macro-transformer 'explicit procedure
                   (lambda (form) (procedure form (environment-at 'macro)))))

    (define (capture-syntactic-environment procedure)
      (procedure (environment-at 'output)))

    (define (make-syntactic-closure environment free-names form)
      (unless (syntactic-environment? environment)
        (%wrong-type 'make-syntactic-closure "a syntactic environment" environment))
      (%close-syntax form (environment-place environment) (list->vector free-names)))

    (define (close-syntax form environment)
      (make-syntactic-closure environment '() form))

    (define (identifier=? first-environment first second-environment second)
      (compare (close-syntax first first-environment) (close-syntax second second-environment)))))
