;; The keywords that macros are written with, beyond those of R7RS.
(define-library (schemec macros syntax)
  (import (schemec core-syntax) (schemec macros procedures)
          (only (schemec primitives) apply cdr list))
  (export syntax-case syntax quasisyntax unsyntax unsyntax-splicing with-syntax identifier-syntax
          define-syntax-parameter syntax-parameterize define-syntax-rule define-macro defmacro
          define-property)
  (begin
    (define-syntax with-syntax
      (syntax-rules ()
        ((_ ((pattern value)) first rest ...)
         (syntax-case value () (pattern (let () first rest ...))))
        ((_ ((pattern value) ...) first rest ...)
         (syntax-case (list value ...) () ((pattern ...) (let () first rest ...))))))

    (define-syntax identifier-syntax
      (syntax-rules (set!)
        ((_ template) (lambda (use) (reference-of use name template)))
        ((_ (name template) ((set! target value) assignment))
         (make-variable-transformer
          (lambda (use)
            (syntax-case use (set!)
              ((set! target value) #'assignment)
              (_ (reference-of use name template))))))))

    (define-syntax reference-of
      (syntax-rules ()
        ((_ use name template)
         (syntax-case use ()
           ((name . operands) #'(template . operands))
           (name #'template)))))

    (define-syntax define-syntax-rule
      (syntax-rules ()
        ((_ (name . pattern) template)
         (define-syntax name (syntax-rules () ((_ . pattern) template))))
        ((_ (name . pattern) documentation template)
         (define-syntax-rule (name . pattern) template))))

    (define-syntax define-macro
      (syntax-rules ()
        ((_ (name . parameters) first rest ...)
         (define-macro name (lambda parameters first rest ...)))
        ((_ name procedure)
         (define-syntax name
           (let ((name procedure))
             (lisp-transformer (lambda (form) (apply name (cdr form)))))))))

    (define-syntax defmacro
      (syntax-rules ()
        ((_ name parameters first rest ...) (define-macro (name . parameters) first rest ...))))))
