;; The streams of SRFI 41. A stream is one record, which changes as it is forced. A chain of
;; streams that each only yield the next is forced in a loop, in constant space (SRFI 45).
(define-library (schemec streams)
  (import (scheme base) (schemec arguments) (only (schemec primitives) %capture))
  (export stream-null stream-cons stream? stream-null? stream-pair? stream-car stream-cdr
          stream-lambda
          lazy-stream ready-pair forced ended? first rest)
  (begin
    ;; By the state, `head` is: for `lazy`, a thunk that yields a stream; for `moved`, the stream
    ;; that stands for this one; for `pending`, a thunk that yields the first element; and for
    ;; `ready`, that element.
    (define-record-type stream
      (make-stream state head tail)
      stream?
      (state state set-state!)
      (head head set-head!)
      (tail rest))

    (define lazy 0)
    (define moved 1)
    (define empty 2)
    (define pending 3)
    (define ready 4)

    (define stream-null (make-stream empty #f #f))

    (define-syntax lazy-stream
      (syntax-rules ()
        ((_ body0 body ...) (make-stream lazy (lambda () body0 body ...) #f))))

    (define-syntax stream-lambda
      (syntax-rules ()
        ((_ formals body0 body ...) (lambda formals (lazy-stream body0 body ...)))))

    (define-syntax stream-cons
      (syntax-rules ()
        ((_ element others) (make-stream pending (lambda () element) (lazy-stream others)))))

    ;; For an element and a stream that are at hand.
    (define (ready-pair element others) (make-stream ready element others))

    (define (become! stream state head)
      (set-state! stream state)
      (set-head! stream head))

    (define (followed stream) (if (eq? (state stream) moved) (followed (head stream)) stream))

    ;; A JavaScript frame holds on to variables that it has no more use for, and one of those may be
    ;; the head of a stream that a loop goes along. Now and then a capture moves the frames to the
    ;; heap, where they keep only what is live.
    (define thunks-run 0)

    (define (let-go-of-heads!)
      (set! thunks-run (remainder (+ thunks-run 1) 16384))
      (when (= thunks-run 0) (%capture (lambda (continuation) #f))))

    ;; The empty stream or the pair that `stream` stands for.
    (define (forced who stream)
      (check-argument who stream? "a stream" stream)
      (let ((stream (followed stream)))
        (if (eq? (state stream) lazy)
            (let ((next ((head stream))))
              (let-go-of-heads!)
              (check-argument who stream? "a stream from the delayed expression" next)
              ;; The thunk may itself have forced this stream; the first answer stands.
              (let ((stream (followed stream))
                    (next (followed next)))
                (cond ((or (eq? stream next) (not (eq? (state stream) lazy))))
                      ((eq? (state next) lazy)
                       (set-head! stream (head next))
                       (become! next moved stream))
                      (else (become! stream moved next)))
                (forced who stream)))
            stream)))

    ;; These two, and `rest`, take what `forced` gives.
    (define (ended? stream) (eq? (state stream) empty))

    (define (first pair)
      (when (eq? (state pair) pending)
        (let ((element ((head pair))))
          (when (eq? (state pair) pending) (become! pair ready element))))
      (head pair))

    (define (stream-null? object) (and (stream? object) (ended? (forced 'stream-null? object))))

    (define (stream-pair? object)
      (and (stream? object) (not (ended? (forced 'stream-pair? object)))))

    (define (forced-pair who stream)
      (let ((pair (forced who stream)))
        (when (ended? pair) (error (string-append (symbol->string who) ": the stream is empty")))
        pair))

    (define (stream-car stream) (first (forced-pair 'stream-car stream)))
    (define (stream-cdr stream) (rest (forced-pair 'stream-cdr stream)))))
