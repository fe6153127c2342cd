;; Pattern matching in the style of Andrew Wright's `match`; docs/libraries.md lists the patterns.
;;
;; This is a plain backtracking matcher. Each clause tests the value from scratch and calls a thunk
;; for the next clause when it fails. The optimizer turns the thunks into jumps and removes the
;; tests that an earlier clause has already decided.
(define-library (schemec match)
  (import (scheme base)
          (only (schemec match parse) parse)
          (only (schemec match places) found-at subject)
          (schemec match generate))
  (export match match-lambda match-lambda* match-let match-let* match-letrec)
  (begin
    (define-syntax match
      (syntax-rules ()
        ((_ expression clause . clauses)
         (let ((value expression))
           (try-clauses (found-at value (subject expression)) clause . clauses)))
        ((_ . rest) (syntax-error "match: expected an expression and at least one clause"))))

    (define-syntax try-clauses
      (syntax-rules (=>)
        ((_ value) (error "match: no matching pattern for" value))
        ((_ value (pattern (=> name) body0 body ...) . clauses)
         (let ((fail (lambda () (try-clauses value . clauses))))
           (parse pattern (() ()) (try-tree value (let ((name fail)) body0 body ...) (fail)))))
        ((_ value (pattern (=> . rest) . body) . clauses)
         (syntax-error "match: expected (pattern (=> name) body ...), got"
                       (pattern (=> . rest) . body)))
        ((_ value (pattern body0 body ...) . clauses)
         (let ((fail (lambda () (try-clauses value . clauses))))
           (parse pattern (() ()) (try-tree value (let () body0 body ...) (fail)))))
        ((_ value clause . clauses)
         (syntax-error "match: expected (pattern body ...), got" clause))))

    (define-syntax try-tree
      (syntax-rules ()
        ((_ value success failure tree scope) (generate tree value success failure))))

    (define-syntax match-lambda
      (syntax-rules ()
        ((_ . clauses) (lambda (argument) (match argument . clauses)))))

    (define-syntax match-lambda*
      (syntax-rules ()
        ((_ . clauses) (lambda arguments (match arguments . clauses)))))

    (define-syntax match-let*
      (syntax-rules ()
        ((_ () body0 body ...) (let () body0 body ...))
        ((_ ((pattern expression) . bindings) body0 body ...)
         (match expression (pattern (match-let* bindings body0 body ...))))
        ((_ . rest) (syntax-error "match-let*: expected ((pattern expression) ...) and a body"))))

    (define-syntax match-let
      (syntax-rules ()
        ((_ ((pattern expression) ...) body0 body ...)
         (bind-then-match (let) ((pattern expression) ...) () body0 body ...))
        ((_ name ((pattern expression) ...) body0 body ...)
         (bind-then-match (let name) ((pattern expression) ...) () body0 body ...))
        ((_ . rest) (syntax-error "match-let: expected ((pattern expression) ...) and a body"))))

    ;; Names every value before any pattern binds a variable.
    (define-syntax bind-then-match
      (syntax-rules ()
        ((_ (binder ...) () ((pattern value expression) ...) . body)
         (binder ... ((value expression) ...) (match-let* ((pattern value) ...) . body)))
        ((_ binder ((pattern expression) . bindings) (named ...) . body)
         (bind-then-match binder bindings (named ... (pattern value expression)) . body))))

    (define-syntax match-letrec
      (syntax-rules ()
        ((_ ((pattern expression) ...) body0 body ...)
         (parse (and pattern ...) (() ())
                (define-matched ((pattern expression) ...) (let () body0 body ...))))
        ((_ . rest) (syntax-error "match-letrec: expected ((pattern expression) ...) and a body"))))

    (define-syntax define-matched
      (syntax-rules ()
        ((_ bindings body tree ((variable ...) outer))
         (let ()
           (define-values (variable ...) (match-let bindings (values variable ...)))
           body))))))
