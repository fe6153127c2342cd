;; SRFI 41's syntax and procedures over streams. Each checks its arguments at once, and forces no
;; element that it only passes on.
(define-library (srfi 41 derived)
  (import (scheme base) (scheme case-lambda) (schemec arguments) (schemec streams))
  (export stream-null stream-cons stream? stream-null? stream-pair? stream-car stream-cdr
          stream-lambda
          define-stream list->stream port->stream stream stream->list stream-append stream-concat
          stream-constant stream-drop stream-drop-while stream-filter stream-fold stream-for-each
          stream-from stream-iterate stream-length stream-let stream-map stream-match stream-of
          stream-range stream-ref stream-reverse stream-scan stream-take stream-take-while
          stream-unfold stream-unfolds stream-zip)
  (begin
    ;; Syntax

    (define-syntax define-stream
      (syntax-rules ()
        ((_ (name . formals) body0 body ...) (define name (stream-lambda formals body0 body ...)))))

    (define-syntax stream-let
      (syntax-rules ()
        ((_ tag ((name value) ...) body0 body ...)
         (let tag ((name value) ...) (lazy-stream body0 body ...)))))

    (define-syntax stream
      (syntax-rules ()
        ((_) stream-null)
        ((_ element others ...) (stream-cons element (stream others ...)))))

    (define-syntax stream-match
      (syntax-rules ()
        ((_ expression clause ...)
         (let ((subject expression))
           (check-stream 'stream-match subject)
           (try-clauses subject clause ...)))))

    (define-syntax try-clauses
      (syntax-rules ()
        ((_ subject) (error "stream-match: no clause matches"))
        ((_ subject (pattern result) clause ...)
         (try-clauses subject (pattern #t result) clause ...))
        ((_ subject (pattern fender result) clause ...)
         (let ((next (lambda () (try-clauses subject clause ...))))
           (try-pattern subject pattern () (if fender result (next)) (next))))))

    (define-syntax try-pattern
      (syntax-rules (_)
        ((try subject () bindings success failure)
         (if (stream-null? subject) (let bindings success) failure))
        ((try subject (_ . patterns) bindings success failure)
         (if (stream-pair? subject)
             (let ((others (stream-cdr subject)))
               (try-pattern others patterns bindings success failure))
             failure))
        ((try subject (name . patterns) bindings success failure)
         (try-pattern subject (_ . patterns) ((name (stream-car subject)) . bindings)
                      success failure))
        ((try subject _ bindings success failure) (let bindings success))
        ((try subject name bindings success failure) (let ((name subject) . bindings) success))))

    (define-syntax stream-of
      (syntax-rules ()
        ((_ element clause ...) (comprehend element stream-null clause ...))))

    ;; The stream of the elements that the clauses give, and then those of `after`.
    (define-syntax comprehend
      (syntax-rules (in is)
        ((_ element after) (stream-cons element after))
        ((_ element after (name in source) clause ...)
         (walk 'stream-of (loop (pair source))
           after
           (let ((name (first pair)) (others (rest pair)))
             (comprehend element (loop others) clause ...))))
        ((_ element after (name is value) clause ...)
         (let ((name value)) (comprehend element after clause ...)))
        ((_ element after test clause ...) (if test (comprehend element after clause ...) after))))

    ;; A lazy loop, whose first variable goes along a stream and is seen forced.
    (define-syntax walk
      (syntax-rules ()
        ((_ who (loop (pair stream) binding ...) at-end at-pair)
         (stream-let loop ((unforced stream) binding ...)
           (let ((pair (forced who unforced)))
             (if (ended? pair) at-end at-pair))))))

    (define (check-stream who object) (check-argument who stream? "a stream" object))

    (define (check-streams who objects)
      (for-each (lambda (object) (check-stream who object)) objects))

    ;; Making streams

    (define (items-before items after)
      (lazy-stream
       (if (null? items) after (ready-pair (car items) (items-before (cdr items) after)))))

    (define (list->stream items)
      (check-list 'list->stream items)
      (items-before items stream-null))

    (define (stream-constant . items)
      (letrec ((cycle (lazy-stream (if (null? items) stream-null (items-before items cycle)))))
        cycle))

    (define-optional (port->stream) ((port (current-input-port)))
      (check-argument 'port->stream input-port? "an input port" port)
      (stream-let loop ()
        (let ((char (read-char port)))
          (if (eof-object? char) stream-null (ready-pair char (loop))))))

    (define-optional (stream-from start) ((step 1))
      (check-argument 'stream-from number? "a number" start)
      (check-argument 'stream-from number? "a number" step)
      (stream-let loop ((number start)) (ready-pair number (loop (+ number step)))))

    (define-optional (stream-range start past)
                     ((step (if (and (real? start) (real? past) (< start past)) 1 -1)))
      (check-argument 'stream-range real? "a real number" start)
      (check-argument 'stream-range real? "a real number" past)
      (check-argument 'stream-range real? "a real number" step)
      (stream-let loop ((number start))
        (if (if (positive? step) (< number past) (> number past))
            (ready-pair number (loop (+ number step)))
            stream-null)))

    (define (stream-iterate next base)
      (check-procedures 'stream-iterate next)
      (let loop ((base base)) (ready-pair base (lazy-stream (loop (next base))))))

    (define (stream-unfold mapper continue? next base)
      (check-procedures 'stream-unfold mapper continue? next)
      (stream-let loop ((base base))
        (if (continue? base) (stream-cons (mapper base) (loop (next base))) stream-null)))

    (define (stream-unfolds generate seed)
      (define (rounds-from seed)
        (let-values (((next . results) (generate seed)))
          (ready-pair results (lazy-stream (rounds-from next)))))
      (define (column rounds index)
        (walk 'stream-unfolds (loop (round rounds))
          stream-null
          (let ((result (list-ref (first round) index)))
            (cond ((pair? result) (items-before result (loop (rest round))))
                  ((null? result) stream-null)
                  ((not result) (loop (rest round)))
                  (else (%wrong-type 'stream-unfolds "a list or #f from the procedure" result))))))
      (check-procedures 'stream-unfolds generate)
      (let ((rounds (rounds-from seed)))
        (do ((index (length (first rounds)) (- index 1))
             (columns '() (cons (column rounds (- index 1)) columns)))
            ((= index 0) (apply values columns)))))

    ;; From streams to streams

    (define (stream-concat streams)
      (check-stream 'stream-concat streams)
      (walk 'stream-concat (next-stream (outer streams))
        stream-null
        (walk 'stream-concat (loop (pair (first outer)) (later (rest outer)))
          (next-stream later)
          (stream-cons (first pair) (loop (rest pair) later)))))

    ;; The last stream is shared, so that appends nested to the right cost nothing for each element.
    (define (stream-append . streams)
      (check-streams 'stream-append streams)
      (let next-stream ((streams streams))
        (cond ((null? streams) stream-null)
              ((null? (cdr streams)) (car streams))
              (else (walk 'stream-append (loop (pair (car streams)) (later (cdr streams)))
                      (next-stream later)
                      (stream-cons (first pair) (loop (rest pair) later)))))))

    (define (stream-take count stream)
      (check-natural 'stream-take count)
      (check-stream 'stream-take stream)
      (stream-let loop ((stream stream) (count count))
        (let ((pair (if (= count 0) stream-null (forced 'stream-take stream))))
          (if (ended? pair)
              stream-null
              (stream-cons (first pair) (loop (rest pair) (- count 1)))))))

    (define (stream-drop count stream)
      (check-natural 'stream-drop count)
      (check-stream 'stream-drop stream)
      (walk 'stream-drop (loop (pair stream) (count count))
        stream-null
        (if (= count 0) pair (loop (rest pair) (- count 1)))))

    ;; Defines a procedure that yields `passed` or `failed` as the first element passes a test.
    (define-syntax define-selection
      (syntax-rules ()
        ((_ name (loop pair) passed failed)
         (define (name test? stream)
           (check-procedures 'name test?)
           (check-stream 'name stream)
           (walk 'name (loop (pair stream))
             stream-null
             (if (test? (first pair)) passed failed))))))

    (define-selection stream-filter (loop pair)
      (ready-pair (first pair) (loop (rest pair)))
      (loop (rest pair)))

    (define-selection stream-take-while (loop pair)
      (ready-pair (first pair) (loop (rest pair)))
      stream-null)

    (define-selection stream-drop-while (loop pair) (loop (rest pair)) pair)

    (define (stream-scan combine base stream)
      (check-procedures 'stream-scan combine)
      (check-stream 'stream-scan stream)
      (ready-pair base
                  (walk 'stream-scan (loop (pair stream) (base base))
                    stream-null
                    (let ((base (combine base (first pair))))
                      (ready-pair base (loop (rest pair) base))))))

    (define (stream-reverse stream)
      (check-stream 'stream-reverse stream)
      (walk 'stream-reverse (loop (pair stream) (reversed stream-null))
        reversed
        (loop (rest pair) (stream-cons (first pair) reversed))))

    ;; The streams forced, or #f if one has ended.
    (define (forced-pairs who streams)
      (let loop ((streams streams) (pairs '()))
        (if (null? streams)
            (reverse pairs)
            (let ((pair (forced who (car streams))))
              (and (not (ended? pair)) (loop (cdr streams) (cons pair pairs)))))))

    (define (map-streams who f streams)
      (check-streams who streams)
      (stream-let loop ((streams streams))
        (let ((pairs (forced-pairs who streams)))
          (if pairs
              (stream-cons (apply f (map first pairs)) (loop (map rest pairs)))
              stream-null))))

    (define stream-map
      (case-lambda
        ((f stream)
         (check-procedures 'stream-map f)
         (check-stream 'stream-map stream)
         (walk 'stream-map (loop (pair stream))
           stream-null
           (stream-cons (f (first pair)) (loop (rest pair)))))
        ((f stream . others)
         (check-procedures 'stream-map f)
         (map-streams 'stream-map f (cons stream others)))))

    (define (stream-zip stream . others) (map-streams 'stream-zip list (cons stream others)))

    ;; Consuming streams

    (define (stream-fold combine base stream)
      (check-procedures 'stream-fold combine)
      (let ((pair (forced 'stream-fold stream)))
        (if (ended? pair) base (stream-fold combine (combine base (first pair)) (rest pair)))))

    (define stream-for-each
      (case-lambda
        ((visit stream)
         (check-procedures 'stream-for-each visit)
         (let ((pair (forced 'stream-for-each stream)))
           (unless (ended? pair)
             (visit (first pair))
             (stream-for-each visit (rest pair)))))
        ((visit stream . others)
         (check-procedures 'stream-for-each visit)
         (stream-for-each values (map-streams 'stream-for-each visit (cons stream others))))))

    (define (stream-length stream)
      (do ((pair (forced 'stream-length stream) (forced 'stream-length (rest pair)))
           (count 0 (+ count 1)))
          ((ended? pair) count)))

    (define (stream-ref stream index)
      (check-natural 'stream-ref index)
      (let loop ((pair (forced 'stream-ref stream)) (left index))
        (cond ((ended? pair) (error "stream-ref: index out of range:" index))
              ((= left 0) (first pair))
              (else (loop (forced 'stream-ref (rest pair)) (- left 1))))))

    (define (elements stream most)
      (check-stream 'stream->list stream)
      (let loop ((stream stream) (count 0) (items '()))
        (let ((pair (if (eqv? count most) stream-null (forced 'stream->list stream))))
          (if (ended? pair)
              (reverse items)
              (loop (rest pair) (+ count 1) (cons (first pair) items))))))

    (define stream->list
      (case-lambda
        ((stream) (elements stream #f))
        ((most stream)
         (check-natural 'stream->list most)
         (elements stream most))))))
