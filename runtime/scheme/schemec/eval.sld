;; eval and its environments. The compiler's own expander, linked into the program, expands each
;; datum, and (schemec evaluator) runs the result.
(define-library (schemec eval)
  (import (scheme base) (scheme file) (scheme read) (schemec evaluator)
          (only (schemec core-syntax) case-lambda %compiled-values)
          (only (schemec primitives)
                %eval-session %eval-environment %eval-share! %eval-expand %eval-look-up
                %wrong-type))
  (export eval environment interaction-environment scheme-report-environment null-environment load
          system-global-environment %share-top-level! %with-dialect-value %late-ref %late-set!)
  (begin
    (define the-session #f)

    (define (session)
      (unless the-session
        (let ((compiled (%compiled-values)))
          (set! the-session (%eval-session (car compiled) (cdr compiled) unassigned))))
      the-session)

    ;; Stands for the interaction environment, which cannot be made before the program has begun.
    (define system-global-environment 'system-global-environment)

    (define eval
      (case-lambda
        ((datum) (eval datum (interaction-environment)))
        ((datum environment)
         (if (eq? environment system-global-environment)
             (eval datum)
             (run-all (%eval-expand datum environment))))))

    (define (environment . import-sets)
      (%eval-environment (session) import-sets))

    (define (require-r5rs who version)
      (unless (eqv? version 5) (%wrong-type who "the version 5" version)))

    (define (scheme-report-environment version)
      (require-r5rs 'scheme-report-environment version)
      (environment '(scheme r5rs)))

    (define (null-environment version)
      (require-r5rs 'null-environment version)
      (environment '(only (scheme r5rs)
                          ... => _ and begin case cond define define-syntax delay do else if
                          lambda let let* let-syntax letrec letrec-syntax or quasiquote quote set!
                          syntax-rules unquote unquote-splicing)))

    ;; The program's own variables, imports and macros. They wait here until they are needed.
    (define shared-variables '#())
    (define shared-declarations '())

    (define (%share-top-level! variables declarations)
      (set! shared-variables variables)
      (set! shared-declarations declarations))

    ;; Until the program has defined a name of the textbooks' dialect, it has the dialect's value.
    (define (%with-dialect-value name getter)
      (let ((defined? #f) (given #f))
        (lambda ()
          (cond ((or defined? (guard (condition (else #f)) (getter) #t))
                 (set! defined? #t)
                 (getter))
                (else
                 (unless given (set! given (eval name (%eval-environment (session) #t))))
                 given)))))

    (define the-interaction-environment #f)

    (define (interaction-environment)
      (unless the-interaction-environment
        (let ((environment (%eval-environment (session) #t)))
          ;; The code of a macro may call the program's procedures.
          (%eval-share! environment shared-variables)
          ;; One may name a macro of a compiled library, which is no longer there to be had.
          (for-each (lambda (declaration)
                      (guard (condition (else #f)) (eval declaration environment)))
                    shared-declarations)
          (set! the-interaction-environment environment)))
      the-interaction-environment)

    ;; A name that the program does not define, though evaluated code may have.
    (define (%late-ref name)
      (let* ((environment (interaction-environment))
             (value (%eval-look-up environment name)))
        (if (eq? value environment) (eval name) value)))

    (define (%late-set! name value)
      (eval (list 'set! name (list 'quote value))))

    (define load
      (case-lambda
        ((file) (load file (interaction-environment)))
        ((file environment)
         (unless (string? file) (%wrong-type 'load "a string" file))
         (for-each (lambda (datum) (eval datum environment))
                   (call-with-input-file (completed file) read-all)))))

    (define (completed file)
      (let ((longer (string-append file ".scm")))
        (if (and (not (file-exists? file)) (file-exists? longer)) longer file)))

    (define (read-all port)
      (do ((datum (read port) (read port))
           (data '() (cons datum data)))
          ((eof-object? datum) (reverse data))))))
