;; The part of SRFI 64 that runs single tests.

;; (passes? runner) evaluates the test. If it raises, the test fails.
(define (run-test name form passes?)
  (let ((runner (test-runner-get)))
    (set-result! runner (list (cons 'source-form form)))
    (when name (test-result-set! runner 'test-name name))
    (let* ((selected? (or (null? (selection runner)) (any-matches? (selection runner) runner)))
           (skip? (or (any-matches? (skips runner) runner) (not selected?)))
           (should-fail? (any-matches? (expected-failures runner) runner)))
      (cond (skip? (test-result-set! runner 'result-kind 'skip))
            (should-fail? (test-result-set! runner 'result-kind 'xfail)))
      ((test-runner-on-test-begin runner) runner)
      (let ((kind (cond (skip? 'skip)
                        ((guard (problem (#t (note! runner 'actual-error problem) #f))
                           (passes? runner))
                         (if should-fail? 'xpass 'pass))
                        (else (if should-fail? 'xfail 'fail)))))
        (test-result-set! runner 'result-kind kind)
        (count-in-group! runner)
        (add-to-tally! runner kind)
        ((test-runner-on-test-end runner) runner)))))

(define (note! runner property value)
  (test-result-set! runner property value)
  value)

(define-syntax test-assert
  (syntax-rules ()
    ((_ expression) (test-assert #f expression))
    ((_ name expression)
     (run-test name
               '(test-assert expression)
               (lambda (runner) (note! runner 'actual-value expression))))))

(define-syntax run-comparison
  (syntax-rules ()
    ((_ name form same? expected expression)
     (run-test name
               'form
               (lambda (runner)
                 (let* ((wanted (note! runner 'expected-value expected))
                        (actual (note! runner 'actual-value expression)))
                   (same? wanted actual)))))))

(define-syntax define-comparison
  (syntax-rules ()
    ((_ keyword same?)
     (define-syntax keyword
       (syntax-rules ()
         ((_ expected expression) (keyword #f expected expression))
         ((_ name expected expression)
          (run-comparison name (keyword expected expression) same? expected expression)))))))

(define-comparison test-eq eq?)
(define-comparison test-eqv eqv?)
(define-comparison test-equal equal?)

(define (within tolerance)
  (lambda (wanted actual) (or (= wanted actual) (<= (magnitude (- wanted actual)) tolerance))))

(define-syntax test-approximate
  (syntax-rules ()
    ((_ expected expression tolerance) (test-approximate #f expected expression tolerance))
    ((_ name expected expression tolerance)
     (run-comparison name (test-approximate expected expression tolerance)
                     (within tolerance) expected expression))))

;; An error type that is a procedure must accept what was raised. Any other accepts everything.
(define (run-error-test name form type thunk)
  (run-test name form
            (lambda (runner)
              (note! runner 'expected-error type)
              (guard (problem (#t (note! runner 'actual-error problem)
                                  (or (not (procedure? type)) (type problem))))
                (note! runner 'actual-value (thunk))
                #f))))

(define-syntax test-error
  (syntax-rules ()
    ((_ expression) (test-error #f #t expression))
    ((_ name-or-type expression)
     (let ((given name-or-type)) (test-error (and (string? given) given) given expression)))
    ((_ name type expression)
     (run-error-test name '(test-error expression) type (lambda () expression)))))

(define (test-read-eval-string text)
  (let* ((port (open-input-string text))
         (form (read port)))
    (unless (and (not (eof-object? form)) (eof-object? (read-char port)))
      (%wrong-type 'test-read-eval-string "the text of exactly one datum" text))
    (eval form (interaction-environment))))
