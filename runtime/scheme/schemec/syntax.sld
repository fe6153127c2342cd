;; All of R7RS's syntax. Most is built into the expander; the forms that rest
;; on continuations, parameters or promises are derived here.
(define-library (schemec syntax)
  (import (schemec primitives) (schemec core-syntax) (schemec control))
  (export ... => _ and begin case case-lambda cond cond-expand define
          define-record-type define-syntax define-values delay delay-force do
          else guard if include include-ci lambda let let* let*-values
          let-syntax let-values letrec letrec* letrec-syntax or parameterize
          quasiquote quote set! syntax-error syntax-rules unless unquote
          unquote-splicing when)
  (begin
    (define-syntax parameterize
      (syntax-rules ()
        ((_ ((parameter value) ...) first rest ...)
         (rebind ((parameter value) ...) () (let () first rest ...)))))

    ;; Names each cell and value. Every value is converted before any parameter is rebound.
    (define-syntax rebind
      (syntax-rules ()
        ((_ ((parameter value) more ...) (named ...) body)
         (rebind (more ...) (named ... (cell parameter new value)) body))
        ((_ () ((cell parameter new value) ...) body)
         (let ((cell parameter) ... (new value) ...)
           (let ((cell (%cell-of cell)) ...)
             (let ((new (%converted cell new)) ...)
               (with-bindings ((cell new) ...) body)))))))

    (define-syntax with-bindings
      (syntax-rules ()
        ((_ () body) body)
        ((_ ((cell new) more ...) body)
         (%with-binding cell new (lambda () (with-bindings (more ...) body))))))

    (define-syntax delay-force
      (syntax-rules ()
        ((_ expression) (%make-lazy (lambda () expression)))))

    (define-syntax delay
      (syntax-rules ()
        ((_ expression) (%make-delayed (lambda () expression)))))

    (define-syntax guard
      (syntax-rules ()
        ((_ (variable clause ...) first rest ...)
         (%guard (lambda (variable) (choose-clause (clause ...) ()))
                 (lambda () first rest ...)))))

    ;; A cond that gives what follows the first true test as a thunk, or else #f.
    (define-syntax choose-clause
      (syntax-rules (else =>)
        ((_ () (done ...)) (cond done ... (else #f)))
        ((_ ((else first rest ...)) (done ...)) (cond done ... (else (lambda () first rest ...))))
        ((_ ((else . rest) more ...) (done ...)) (cond done ... (else . rest) more ...))
        ((_ ((test) more ...) (done ...))
         (choose-clause (more ...) (done ... (test => (lambda (value) (lambda () value))))))
        ((_ ((test => receiver) more ...) (done ...))
         (choose-clause (more ...)
                        (done ... (test => (lambda (value) (lambda () (receiver value)))))))
        ((_ ((test first rest ...) more ...) (done ...))
         (choose-clause (more ...) (done ... (test (lambda () first rest ...)))))
        ((_ malformed (done ...)) (cond done ... . malformed))))))
