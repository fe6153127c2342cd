;; The keywords of the textbooks' dialect.
(define-library (schemec textbook syntax)
  (import (scheme base) (scheme lazy) (srfi 2) (srfi 8)
          (only (schemec core-syntax) %structure-parts)
          (only (schemec eval) system-global-environment))
  (export (rename lambda λ) named-lambda fluid-let cons-stream define-integrable define-structure
          #!optional #!rest #!default default-object? the-environment declare and-let* receive)
  (begin
    (define-syntax named-lambda
      (syntax-rules ()
        ((_ (name . parameters) body0 body ...) (lambda parameters body0 body ...))))

    (define-syntax define-integrable
      (syntax-rules ()
        ((_ target body0 body ...) (define target body0 body ...))))

    (define-syntax declare
      (syntax-rules ()
        ((_ advice ...) (begin))))

    (define-syntax cons-stream
      (syntax-rules ()
        ((_ first rest) (cons first (delay rest)))))

    (define-syntax the-environment
      (syntax-rules ()
        ((_) system-global-environment)))

    (define-syntax fluid-let
      (syntax-rules ()
        ((_ ((variable value) ...) body0 body ...)
         (swapping ((variable value) ...) () (lambda () body0 body ...)))))

    (define-syntax swapping
      (syntax-rules ()
        ((_ ((variable value) binding ...) (done ...) thunk)
         (swapping (binding ...) (done ... (variable value other)) thunk))
        ((_ () ((variable value other) ...) thunk)
         (let ((other value) ...)
           (define (swap!)
             (let ((held variable)) (set! variable other) (set! other held)) ...
             #t)
           (dynamic-wind swap! thunk swap!)))))

    ;; Optional parameters

    (define-record-type default (make-default) default?)
    (define #!default (make-default))

    (define-syntax default-object?
      (syntax-rules ()
        ((_ value) (default? value))))

    ;; The expander makes this the body of a procedure that has the marker among its parameters.
    (define-syntax #!optional
      (syntax-rules ()
        ((_ given () . body)
         (if (null? given) (let () . body) (error "too many arguments, from" (car given))))
        ((_ given (name . names) . body)
         (let ((name (if (pair? given) (car given) #!default))
               (later (if (pair? given) (cdr given) '())))
           (#!optional later names . body)))
        ((_ given rest . body) (let ((rest given)) . body))))

    (define-syntax #!rest
      (syntax-rules ()
        ((_ . any) (syntax-error "#!rest belongs in a list of parameters"))))

    ;; Structures

    (define-syntax define-structure
      (syntax-rules ()
        ((_ header field ...) (%structure-parts define-parts header field ...))))

    (define-syntax define-parts
      (syntax-rules ()
        ((_ name 0 () predicate copier constructors (field index accessor . modifier) ...)
         (begin
           (define-record-type name (make field ...) predicate (field accessor . modifier) ...)
           (define-constructors (make) . constructors)
           (define-if-named (copier structure) (make (accessor structure) ...))))
        ((_ name 1 . parts)
         (define-sequence (vector vector? vector-length vector-ref vector-set! vector-copy)
           . parts))
        ((_ name 2 . parts)
         (define-sequence (list list? length list-ref list-set! list-copy) . parts))))

    (define-syntax define-sequence
      (syntax-rules ()
        ((_ (make is? size ref put! copy) (tag ...) predicate copier constructors
            (field index accessor modifier ...) ...)
         (begin
           (define-constructors (make tag ...) . constructors)
           (define-if-named (predicate object)
             (and (is? object)
                  (= (size object) (length '(tag ... field ...)))
                  (eq? (ref object 0) (car (list tag ...)))))
           (define-if-named (copier structure) (copy structure))
           (define (accessor structure) (ref structure index)) ...
           (define-modifier put! index modifier ...) ...))))

    (define-syntax define-modifier
      (syntax-rules ()
        ((_ put! index) (begin))
        ((_ put! index name) (define (name structure value) (put! structure index value)))))

    (define-syntax define-constructors
      (syntax-rules ()
        ((_ start (name parameters value ...) ...)
         (begin (define-if-named (name . parameters) (construct start value ...)) ...))))

    (define-syntax construct
      (syntax-rules ()
        ((_ (start ...) value ...) (start ... (field-value . value) ...))))

    (define-syntax field-value
      (syntax-rules ()
        ((_ field) field)
        ((_ #f initial) initial)
        ((_ field initial) (if (default? field) initial field))))

    (define-syntax define-if-named
      (syntax-rules ()
        ((_ (#f . parameters) body) (begin))
        ((_ header body) (define header body))))))
