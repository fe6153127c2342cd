;; Calls JavaScript: declared imports, dynamic access to objects, and promises.
(define-library (schemec js)
  (import (schemec primitives) (schemec core-syntax) (schemec control) (schemec boundary))
  (export define-foreign js-global js-get js-set! js-call js-new js-object js->list js-method js-bigint
          js-object? js-null js-null? js-undefined js-undefined? await)
  (begin
    ;; Mentioning the boundary makes the program open it before anything else runs.
    (define-syntax define-crossing
      (syntax-rules ()
        ((_ header body) (define header %boundary body))))

    (define-crossing (js-get object key) (%js-get object key))
    (define-crossing (js-set! object key value) (%js-set! object key value))
    (define-crossing (js-call object method . arguments) (%js-call object method arguments))
    (define-crossing (js-new class . arguments) (%js-new class arguments))
    (define-crossing (js-object . keys-and-values) (%js-object keys-and-values))
    (define-crossing (js->list iterable) (%js-items iterable))
    (define-crossing (js-method procedure) (%js-method procedure))
    (define (js-bigint integer) (%js-bigint integer))

    (define js-global
      (case-lambda
        (() (%js-global))
        ((name) (js-get (%js-global) name))))

    (define js-null (%js-null))
    (define js-undefined (if #f #f))
    (define (js-object? value) (and (%js-object? value) (not (js-null? value))))
    (define (js-null? value) (eq? value js-null))
    (define (js-undefined? value) (eq? value js-undefined))

    ;; The outcome comes back as a thunk, so that a rejection is raised with the state restored.
    (define (await promise)
      %boundary
      (%js-may-wait)
      ((%call-detached
        (lambda (return)
          (%js-wait promise
                    (lambda (value) (return (lambda () value)))
                    (lambda (reason) (return (lambda () (raise reason)))))))))))
