;; R6RS's conditions, with those of input and output. A simple one is a record. A compound one is an
;; error object, and any other error object is taken apart into simple ones when that is asked for.
(define-library (schemec conditions)
  (import (schemec primitives) (except (schemec core-syntax) define-record-type) (schemec checks)
          (schemec lists) (rnrs records syntactic))
  (export &condition condition simple-conditions condition? condition-predicate condition-accessor
          define-condition-type &message make-message-condition message-condition? condition-message
          &warning make-warning warning? &serious make-serious-condition serious-condition? &error
          make-error error? &violation make-violation violation? &assertion make-assertion-violation
          assertion-violation? &irritants make-irritants-condition irritants-condition?
          condition-irritants &who make-who-condition who-condition? condition-who &non-continuable
          make-non-continuable-violation non-continuable-violation? &implementation-restriction
          make-implementation-restriction-violation implementation-restriction-violation? &lexical
          make-lexical-violation lexical-violation? &syntax make-syntax-violation syntax-violation?
          syntax-violation-form syntax-violation-subform &undefined make-undefined-violation
          undefined-violation? &i/o make-i/o-error i/o-error? &i/o-read make-i/o-read-error
          i/o-read-error? &i/o-write make-i/o-write-error i/o-write-error? &i/o-invalid-position
          make-i/o-invalid-position-error i/o-invalid-position-error? i/o-error-position
          &i/o-filename make-i/o-filename-error i/o-filename-error? i/o-error-filename
          &i/o-file-protection make-i/o-file-protection-error i/o-file-protection-error?
          &i/o-file-is-read-only make-i/o-file-is-read-only-error i/o-file-is-read-only-error?
          &i/o-file-already-exists make-i/o-file-already-exists-error i/o-file-already-exists-error?
          &i/o-file-does-not-exist make-i/o-file-does-not-exist-error i/o-file-does-not-exist-error?
          &i/o-port make-i/o-port-error i/o-port-error? i/o-error-port &i/o-decoding
          make-i/o-decoding-error i/o-decoding-error? &i/o-encoding make-i/o-encoding-error
          i/o-encoding-error? i/o-encoding-error-char)
  (begin
    (define-record-type (&condition make-simple-condition simple-condition?)
      (nongenerative rnrs:&condition))

    (define (condition? value) (%condition? value))

    (define (condition . conditions)
      (%compound-condition
       (apply append (map (lambda (each) (parts-of 'condition each)) conditions))))

    (define (simple-conditions condition) (parts-of 'simple-conditions condition))

    (define (parts-of who condition)
      (check-argument who condition? "a condition" condition)
      (if (%record? condition)
          (list condition)
          (let ((analysis (%analyze-error condition)))
            (if (eq? (car analysis) 'compound) (cdr analysis) (apply parts-of-error analysis)))))

    (define (parts-of-error type who message irritants)
      (append (case type
                ((error) (list (make-error)))
                ((assertion) (list (make-assertion-violation)))
                ((non-continuable) (list (make-non-continuable-violation)))
                ((undefined) (list (make-undefined-violation)))
                ((restriction) (list (make-implementation-restriction-violation)))
                ((syntax) (list (make-syntax-violation #f #f)))
                ((violation) (list (apply make-syntax-violation irritants)))
                ((read) (list (make-lexical-violation) (make-i/o-read-error)))
                ((missing-file) (list (make-i/o-file-does-not-exist-error (car irritants))))
                ((existing-file) (list (make-i/o-file-already-exists-error (car irritants))))
                ((read-only-file) (list (make-i/o-file-is-read-only-error (car irritants))))
                ((protected-file) (list (make-i/o-file-protection-error (car irritants))))
                (else (list (make-i/o-filename-error (car irritants)))))
              (if who (list (make-who-condition who)) '())
              (list (make-message-condition message) (make-irritants-condition irritants))))

    ;; The first simple condition of a type, or #f.
    (define (part-of type value)
      (and (condition? value)
           (let search ((parts (simple-conditions value)))
             (and (pair? parts)
                  (if (%instance? (car parts) type) (car parts) (search (cdr parts)))))))

    (define (required-part who type value)
      (or (part-of type value)
          (%wrong-type who
                       (string-append "a condition of type "
                                      (symbol->string (car (%type-description type))))
                       value)))

    (define (condition-type? type) (and (%record-type? type) (%subtype? type &condition)))

    (define (condition-predicate type)
      (check-argument 'condition-predicate condition-type? "a condition type" type)
      (lambda (value) (and (part-of type value) #t)))

    (define (condition-accessor type accessor)
      (check-argument 'condition-accessor condition-type? "a condition type" type)
      (check-argument 'condition-accessor procedure? "a procedure" accessor)
      (lambda (condition) (accessor (required-part 'condition-accessor type condition))))

    (define-syntax define-condition-type
      (syntax-rules ()
        ((_ name supertype constructor predicate (field accessor) ...)
         (name-accessors ((field accessor) ...) () (name () supertype constructor predicate)))))

    ;; Gives each field a fresh name for the record's own accessor.
    (define-syntax name-accessors
      (syntax-rules ()
        ((_ () (field ...) (head ...)) (define-type head ... field ...))
        ((_ ((field accessor) . rest) (done ...) head)
         (name-accessors rest (done ... (field accessor own-accessor)) head))))

    (define-syntax define-type
      (syntax-rules ()
        ((_ name (clause ...) supertype constructor predicate (field accessor own-accessor) ...)
         (begin
           (define-record-type (name constructor own-predicate)
             (parent supertype) (fields (immutable field own-accessor) ...) clause ...)
           (define (predicate value) (and (part-of name value) #t))
           (define (accessor condition) (own-accessor (required-part 'accessor name condition)))
           ...))))

    (define-syntax define-standard-type
      (syntax-rules ()
        ((_ name uid . rest) (define-type name ((nongenerative uid)) . rest)))))
  (include "conditions/standard-types.scm"))
