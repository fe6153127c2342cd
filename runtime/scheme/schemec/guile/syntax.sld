;; Guile's keywords of syntax.
(define-library (schemec guile syntax)
  (import (scheme base) (scheme case-lambda) (only (schemec primitives) %keyword? %keyword-name)
          (only (schemec macros syntax) syntax-case syntax with-syntax)
          (only (schemec macros procedures) datum->syntax))
  (export define* lambda* (rename lambda λ) (rename define define-public)
          (rename define* define*-public) (rename define define-inlinable)
          (rename define define-once) while false-if-exception with-fluids eval-when
          (rename ignored export) (rename ignored add-to-load-path))
  (begin
    (define-syntax ignored
      (syntax-rules ()
        ((_ . any) (begin))))

    (define-syntax eval-when
      (syntax-rules ()
        ((_ situations form ...) (begin form ...))))

    (define-syntax false-if-exception
      (syntax-rules ()
        ((_ expression) (guard (problem (#t #f)) expression))))

    ;; A fluid is a parameter.
    (define-syntax with-fluids
      (syntax-rules ()
        ((_ bindings . body) (parameterize bindings . body))))

    ;; A loop that mentions neither `break` nor `continue` is left with no continuation to capture.
    (define-syntax while
      (lambda (form)
        (syntax-case form ()
          ((keyword test body ...)
           (with-syntax ((break (datum->syntax #'keyword 'break))
                         (continue (datum->syntax #'keyword 'continue)))
             #'(call/cc
                (lambda (leave)
                  (define break
                    (case-lambda (() (leave #t)) (results (apply leave results))))
                  (let loop ()
                    (and (call/cc
                          (lambda (next)
                            (define (continue) (next #t))
                            (and test (let () body ... #t))))
                         (loop))))))))))

    ;; Optional and keyword parameters

    (define-syntax define*
      (syntax-rules ()
        ((_ (name . parameters) body0 body ...) (define name (lambda* parameters body0 body ...)))
        ((_ name value) (define name value))))

    (define-syntax lambda*
      (syntax-rules ()
        ((_ parameters body0 body ...) (sorting 0 parameters () () () #f #f (body0 body ...)))))

    ;; Sorts the parameters into the required (0), optional (1) and keyword (2) ones, and the rest.
    (define-syntax sorting
      (syntax-rules ()
        ((_ part (#:optional . later) . state) (sorting 1 later . state))
        ((_ part (#:key . later) . state) (sorting 2 later . state))
        ((_ part (#:allow-other-keys . later) required optional keys others? . state)
         (sorting part later required optional keys #t . state))
        ((_ part (#:rest name . later) required optional keys others? rest body)
         (sorting part later required optional keys others? name body))
        ((_ 0 (name . later) (required ...) . state) (sorting 0 later (required ... name) . state))
        ((_ 1 ((name default) . later) required (optional ...) . state)
         (sorting 1 later required (optional ... (name default)) . state))
        ((_ 2 ((name default) . later) . state)
         (sorting 2 ((name default name) . later) . state))
        ((_ 2 ((name default key) . later) required optional (keys ...) . state)
         (sorting 2 later required optional (keys ... (name default key)) . state))
        ((_ part ((any ...) . later) . state)
         (syntax-error "expected a name or (name default), got" (any ...)))
        ((_ part (name . later) . state) (sorting part ((name #f) . later) . state))
        ((_ part () required optional () #f #f body) (with-optional required optional body))
        ((_ part () (required ...) optional keys others? rest body)
         (lambda (required ... . given) (taking given optional keys others? rest body)))
        ((_ part name required optional keys others? rest body)
         (sorting part () required optional keys others? name body))))

    ;; With no keys and no rest, each count of arguments has a clause, and no list is made.
    (define-syntax with-optional
      (syntax-rules ()
        ((_ required () body) (lambda required . body))
        ((_ (required ...) ((name default) ...) body)
         (let ((whole (lambda (required ... name ...) . body)))
           (clauses () (required ...) ((name default) ...) (whole required ... name ...))))))

    (define-syntax clauses
      (syntax-rules ()
        ((_ (clause ...) given () call) (case-lambda clause ... (given call)))
        ((_ (clause ...) (given ...) ((name default) . later) call)
         (clauses (clause ... ((given ...) (let* ((name default) . later) call)))
                  (given ... name) later call))))

    (define-syntax taking
      (syntax-rules ()
        ((_ given ((name default) . later) () #f . state)
         (taking-if (pair? given) given name default later () #f . state))
        ((_ given ((name default) . later) . state)
         (taking-if (and (pair? given) (not (%keyword? (car given)))) given name default later
                    . state))
        ((_ given () () others? #f body) (let () . body))
        ((_ given () () others? rest body) (let ((rest given)) . body))
        ((_ given () ((name default key) ...) others? #f body)
         (begin (check-keys given '(key ...) others? #f)
                (let* ((name (key-value given 'key default)) ...) . body)))
        ((_ given () ((name default key) ...) others? rest body)
         (begin (check-keys given '(key ...) others? #t)
                (let* ((rest given) (name (key-value given 'key default)) ...) . body)))))

    (define-syntax taking-if
      (syntax-rules ()
        ((_ test given name default . state)
         (let* ((has? test)
                (name (if has? (car given) default))
                (later (if has? (cdr given) given)))
           (taking later . state)))))

    (define-syntax key-value
      (syntax-rules ()
        ((_ given key default) (let ((found (find-key given key))) (if found (car found) default)))))

    ;; A parameter's key is its name, unless it was given a keyword.
    (define (names? keyword key) (or (eq? keyword key) (eq? (%keyword-name keyword) key)))

    ;; The arguments from the value of the key on. Of two, the later counts.
    (define (find-key given key)
      (let loop ((given given) (found #f))
        (cond ((null? given) found)
              ((and (%keyword? (car given)) (pair? (cdr given)))
               (loop (cddr given) (if (names? (car given) key) (cdr given) found)))
              (else (loop (cdr given) found)))))

    (define (check-keys given keys others? rest?)
      (cond ((null? given))
            ((not (%keyword? (car given)))
             (unless rest? (error "Invalid keyword" (car given)))
             (check-keys (cdr given) keys others? rest?))
            ((null? (cdr given))
             (unless (and rest? others?) (error "Keyword argument has no value" (car given))))
            ((or others? (member (car given) keys names?))
             (check-keys (cddr given) keys others? rest?))
            (else (error "Unrecognized keyword" (car given)))))))
