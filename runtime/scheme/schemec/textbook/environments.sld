;; MIT Scheme's names for the environment of a prompt, which here is the interaction environment.
(define-library (schemec textbook environments)
  (import (scheme base) (schemec arguments) (only (schemec eval) eval system-global-environment))
  (export system-global-environment (rename system-global-environment user-initial-environment)
          nearest-repl/environment environment-bound? environment-assigned? environment-lookup
          environment-assign! environment-define)
  (begin
    (define (nearest-repl/environment) system-global-environment)

    (define (environment-lookup environment name)
      (check-argument 'environment-lookup symbol? "a symbol" name)
      (eval name environment))

    (define (environment-bound? environment name)
      (check-argument 'environment-bound? symbol? "a symbol" name)
      (eval #t environment)
      (guard (condition (else #f))
        (eval name environment)
        #t))

    (define environment-assigned? environment-bound?)

    (define (environment-assign! environment name value)
      (eval `(set! ,name ',value) environment))

    (define (environment-define environment name value)
      (eval `(define ,name ',value) environment))))
