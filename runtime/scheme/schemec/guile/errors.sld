;; Guile's catch and throw. What is thrown is an error object, and any other has a key made up for it.
(define-library (schemec guile errors)
  (import (rename (scheme base) (error raise-error) (with-exception-handler with-handler))
          (schemec arguments) (only (schemec guile syntax) define*)
          (only (schemec guile output) simple-format)
          (only (schemec primitives) %string-search))
  (export catch throw with-throw-handler error scm-error raise-exception with-exception-handler
          exception-kind exception-args)
  (begin
    ;; These mark an error object by being its very message.
    (define thrown-message (string-copy "uncaught throw to"))
    (define latest-message #f)
    (define latest-throw '(#f))

    (define (throw key . arguments)
      (check-argument 'throw symbol? "a symbol" key)
      (apply raise-error thrown-message key arguments))

    (define-optional (raise-own message irritants) ((as #f))
      (set! latest-message message)
      (set! latest-throw as)
      (apply raise-error message irritants))

    (define (error . arguments)
      (if (null? arguments) (raise-own "?" '()) (raise-own (car arguments) (cdr arguments))))

    (define (scm-error key who template objects data)
      (raise-own (string-append (if who (simple-format #f "~a: " who) "")
                                (apply simple-format #f template (or objects '())))
                 '()
                 (list key who template objects data)))

    (define (position-of part text) (%string-search text part 0 (string-length text) #f #f))

    (define (template-for text irritants)
      (let ((port (open-output-string)))
        (string-for-each (lambda (c) (write-string (if (eqv? c #\~) "~~" (string c)) port)) text)
        (for-each (lambda (irritant) (write-string " ~S" port)) irritants)
        (get-output-string port)))

    (define fault-keys
      '((" argument" . wrong-number-of-args) ("out of range" . out-of-range)
        ("by zero" . numerical-overflow) ("unbound variable" . unbound-variable)
        ("not a procedure" . wrong-type-arg) ("non-procedure" . wrong-type-arg)
        (": expected " . wrong-type-arg)))

    (define (key-of-fault problem message)
      (cond ((file-error? problem) 'system-error)
            ((read-error? problem) 'read-error)
            ((member message '("Invalid keyword" "Unrecognized keyword" "Keyword argument has no value"))
             'keyword-argument-error)
            ((position-of "no matching pattern" message) 'match-error)
            ((assoc message fault-keys (lambda (message part) (position-of part message))) => cdr)
            (else 'misc-error)))

    ;; The key, and then the arguments. An error's are who, a template, its objects and #f.
    (define (as-throw problem)
      (if (error-object? problem)
          (let ((message (error-object-message problem))
                (irritants (error-object-irritants problem)))
            (cond ((eq? message thrown-message) irritants)
                  ((not (string? message))
                   (list 'misc-error #f (string-append "~A" (template-for "" irritants))
                         (cons message irritants) #f))
                  ((eq? message latest-message)
                   (or latest-throw
                       (list 'misc-error #f (template-for message irritants) irritants #f)))
                  (else
                   (let ((colon (position-of ": " message)))
                     (list (key-of-fault problem message)
                           (and colon (string-copy message 0 colon))
                           (template-for (string-copy message (if colon (+ colon 2) 0)) irritants)
                           irritants
                           #f)))))
          (list '%exception problem)))

    (define (exception-kind problem) (car (as-throw problem)))
    (define (exception-args problem) (cdr (as-throw problem)))

    (define (caught-by key problem)
      (let ((thrown (as-throw problem)))
        (and (or (eq? key #t) (eq? key (car thrown))) thrown)))

    (define (check-key who key)
      (unless (or (symbol? key) (eq? key #t)) (%wrong-type who "a symbol or #t" key)))

    (define (with-throw-handler key thunk handler)
      (check-key 'with-throw-handler key)
      (with-handler (lambda (problem)
                      (cond ((caught-by key problem) => (lambda (thrown) (apply handler thrown))))
                      (raise-continuable problem))
                    thunk))

    (define-optional (catch key thunk handler) ((before-unwinding #f))
      (check-key 'catch key)
      (check-procedures 'catch thunk handler)
      (guard (problem ((caught-by key problem) => (lambda (thrown) (apply handler thrown))))
        (if before-unwinding (with-throw-handler key thunk before-unwinding) (thunk))))

    (define* (raise-exception problem #:key continuable?)
      (if continuable? (raise-continuable problem) (raise problem)))

    (define* (with-exception-handler handler thunk #:key unwind? (unwind-for-type #t))
      (check-key 'with-exception-handler unwind-for-type)
      (if unwind?
          (guard (problem ((caught-by unwind-for-type problem) (handler problem))) (thunk))
          (with-handler handler thunk)))))
