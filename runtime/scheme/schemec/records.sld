;; R6RS's record types as values: the procedural layer and inspection. A type that is compiled has
;; procedures of its own, and these serve it all the same, only more slowly.
(define-library (schemec records)
  (import (schemec primitives) (schemec core-syntax) (schemec checks) (schemec lists))
  (export make-record-type-descriptor record-type-descriptor? make-record-constructor-descriptor
          record-constructor record-predicate record-accessor record-mutator
          record? record-rtd record-type-name record-type-parent record-type-uid
          record-type-generative? record-type-sealed? record-type-opaque? record-type-field-names
          record-field-mutable?
          %default-descriptor %named-constructor %named-accessor %named-mutator)
  (begin
    (define (record-type-descriptor? value) (%record-type? value))

    (define (check-type who type) (check-argument who %record-type? "a record type" type))

    (define (description-part who type index)
      (check-type who type)
      (list-ref (%type-description type) index))

    (define (all-fields who type) (description-part who type 2))
    (define (mutable-fields who type) (description-part who type 3))
    (define (has-trait? who type trait) (and (memq trait (description-part who type 4)) #t))

    (define (field-count type) (if type (length (all-fields 'record-type type)) 0))

    (define (record-type-name type) (description-part 'record-type-name type 0))
    (define (record-type-uid type) (description-part 'record-type-uid type 1))
    (define (record-type-sealed? type) (has-trait? 'record-type-sealed? type 'sealed))
    (define (record-type-opaque? type) (has-trait? 'record-type-opaque? type 'opaque))

    (define (record-type-generative? type)
      (not (has-trait? 'record-type-generative? type 'nongenerative)))

    (define (record-type-parent type)
      (check-type 'record-type-parent type)
      (%type-parent type))

    (define (own-fields who type)
      (let ((fields (all-fields who type)))
        (list-tail fields (field-count (%type-parent type)))))

    (define (record-type-field-names type) (list->vector (own-fields 'record-type-field-names type)))

    ;; The place of one of a type's own fields among all that its records have.
    (define (place-of who type index)
      (let ((count (length (own-fields who type))))
        (unless (and (exact-integer? index) (< -1 index count))
          (%wrong-type who "the index of one of the type's own fields" index))
        (+ index (field-count (%type-parent type)))))

    (define (record-field-mutable? type index)
      (place-of 'record-field-mutable? type index)
      (and (memv index (mutable-fields 'record-field-mutable? type)) #t))

    (define (record? value)
      (and (%record? value) (not (record-type-opaque? (%type-of-record value)))))

    (define (record-rtd record)
      (check-argument 'record-rtd record? "a record whose type is not opaque" record)
      (%type-of-record record))

    ;; Those that this has made, as pairs of a uid and a type.
    (define nongenerative-types '())

    (define (field-specification? value)
      (and (list? value) (= (length value) 2)
           (memq (car value) '(mutable immutable)) (symbol? (cadr value))))

    (define (make-record-type-descriptor name parent uid sealed? opaque? fields)
      (define who 'make-record-type-descriptor)
      (check-argument who symbol? "a symbol" name)
      (when (and parent (has-trait? who parent 'sealed))
        (%wrong-type who "a parent that is not sealed" parent))
      (when uid (check-argument who symbol? "a symbol or #f" uid))
      (check-argument who vector? "a vector" fields)
      (let loop ((index (- (vector-length fields) 1)) (names '()) (mutable '()))
        (if (>= index 0)
            (let ((field (vector-ref fields index)))
              (check-argument who field-specification? "(mutable name) or (immutable name)" field)
              (loop (- index 1) (cons (cadr field) names)
                    (if (eq? (car field) 'mutable) (cons index mutable) mutable)))
            (let* ((opaque? (or opaque? (and parent (record-type-opaque? parent))))
                   (traits (append (if sealed? '(sealed) '()) (if opaque? '(opaque) '())
                                   (if uid '(nongenerative) '())))
                   (type (%make-record-type name parent uid names mutable traits)))
              (if uid (only-type-with uid type) type)))))

    (define (only-type-with uid type)
      (define who 'make-record-type-descriptor)
      (define (outline type)
        (list (all-fields who type) (mutable-fields who type) (record-type-sealed? type)
              (record-type-opaque? type)))
      (let ((earlier (cond ((%compiled-type uid)) ((assq uid nongenerative-types) => cdr) (else #f))))
        (cond ((not earlier)
               (set! nongenerative-types (cons (cons uid type) nongenerative-types))
               type)
              ((and (eq? (%type-parent earlier) (%type-parent type))
                    (equal? (outline earlier) (outline type)))
               earlier)
              (else (error "make-record-type-descriptor: a type that differs has the uid" uid)))))

    (define-record-type record-constructor-descriptor
      (make-descriptor type parent protocol)
      descriptor?
      (type descriptor-type)
      (parent descriptor-parent)
      (protocol descriptor-protocol))

    (define (make-record-constructor-descriptor type parent protocol)
      (define who 'make-record-constructor-descriptor)
      (when (has-trait? who type 'r7rs) (%wrong-type who "a record type of R6RS's" type))
      (when protocol (check-argument who procedure? "a procedure or #f" protocol))
      (let ((above (%type-parent type)))
        (when (and parent (not (and (descriptor? parent) (eq? (descriptor-type parent) above))))
          (%wrong-type who "a constructor descriptor of the type's parent, or #f" parent))
        (make-descriptor type
                         (or parent (and above (make-record-constructor-descriptor above #f #f)))
                         protocol)))

    ;; For a type's name of which the expander knows nothing.
    (define (%default-descriptor type)
      (when (has-trait? 'record-constructor-descriptor type 'protocol)
        (error "record-constructor-descriptor: the protocol is out of reach here of" type))
      (make-record-constructor-descriptor type #f #f))

    (define (taking who count receive)
      (lambda arguments
        (unless (= (length arguments) count)
          (%wrong-type who
                       (string-append (number->string count) (if (= count 1) " argument" " arguments"))
                       (length arguments)))
        (receive arguments)))

    (define (list-head items count)
      (if (= count 0) '() (cons (car items) (list-head (cdr items) (- count 1)))))

    (define (%named-constructor descriptor who)
      (check-argument 'record-constructor descriptor? "a constructor descriptor" descriptor)
      (constructor-for who (descriptor-type descriptor) descriptor '()))

    (define (record-constructor descriptor) (%named-constructor descriptor 'record-constructor))

    ;; The descriptor is of the type or of an ancestor, and later holds the fields beneath that.
    (define (constructor-for who type descriptor later)
      (let* ((parent (descriptor-parent descriptor))
             (protocol (descriptor-protocol descriptor))
             (count (field-count (descriptor-type descriptor)))
             (inherited (field-count (and parent (descriptor-type parent)))))
        (define (finish arguments own)
          (let ((fields (append own later)))
            (if parent
                (apply (constructor-for who type parent fields) arguments)
                (%make-record type fields))))
        (define (taking-own arguments)
          (taking who (- count inherited) (lambda (own) (finish arguments own))))
        (cond (protocol
               (protocol (if parent (lambda arguments (taking-own arguments)) (taking-own '()))))
              ((plain? parent)
               (taking who count (lambda (all) (%make-record type (append all later)))))
              (else
               (taking who count
                       (lambda (all) (finish (list-head all inherited) (list-tail all inherited))))))))

    (define (plain? descriptor)
      (or (not descriptor)
          (and (not (descriptor-protocol descriptor)) (plain? (descriptor-parent descriptor)))))

    (define (record-predicate type)
      (check-type 'record-predicate type)
      (lambda (value) (%instance? value type)))

    (define (check-instance who type record)
      (unless (%instance? record type)
        (%wrong-type who
                     (string-append "a record of type " (symbol->string (record-type-name type)))
                     record)))

    (define (%named-accessor type index who)
      (let ((place (place-of 'record-accessor type index)))
        (lambda (record)
          (check-instance who type record)
          (%record-ref record place))))

    (define (%named-mutator type index who)
      (let ((place (place-of 'record-mutator type index)))
        (unless (record-field-mutable? type index)
          (%wrong-type 'record-mutator "the index of a mutable field" index))
        (lambda (record value)
          (check-instance who type record)
          (%record-set! record value place type))))

    (define (record-accessor type index) (%named-accessor type index 'record-accessor))
    (define (record-mutator type index) (%named-mutator type index 'record-mutator))))
