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
         (%parameterize (list parameter ...)
                        (list value ...)
                        (lambda () first rest ...)))))

    (define-syntax delay-force
      (syntax-rules ()
        ((_ expression) (%make-lazy (lambda () expression)))))

    (define-syntax delay
      (syntax-rules ()
        ((_ expression) (%make-delayed (lambda () expression)))))

    ;; With an else clause nothing is raised again, which saves a continuation.
    (define-syntax guard
      (syntax-rules (else)
        ((_ (variable clause ... (else result ...)) first rest ...)
         (catch-all (lambda () first rest ...)
                    (lambda (variable) (cond clause ... (else result ...)))))
        ((_ (variable clause ...) first rest ...)
         (catch-some (lambda () first rest ...)
                     (lambda (variable decline)
                       (cond clause ... (else (decline))))))))

    ;; Calls body. Its handler gets the condition and a way out, which takes a
    ;; thunk to be run in the place, and the dynamic environment, of this call.
    (define (with-escaping-handler body handler)
      ((%call/once
        (lambda (escape)
          (call-with-values
           (lambda ()
             (with-exception-handler
              (lambda (condition) (handler condition escape))
              body))
           (lambda results (lambda () (apply values results))))))))

    (define (catch-all body clauses)
      (with-escaping-handler
       body
       (lambda (condition escape)
         (escape (lambda () (clauses condition))))))

    ;; The clauses either do not come back to the handler, or decline.
    (define (catch-some body clauses)
      (with-escaping-handler
       body
       (lambda (condition escape)
         (%call/once
          (lambda (come-back)
            (escape (lambda () (clauses condition (lambda () (come-back #f)))))))
         (raise-continuable condition))))))
