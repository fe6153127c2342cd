;; The streams of SICP: the empty list, or a pair whose cdr is the promise of a stream. A list is
;; taken for a stream that has been forced, so what stream-head gives may be used as either.
(define-library (schemec textbook streams)
  (import (scheme base) (scheme case-lambda) (scheme lazy) (schemec arguments))
  (export the-empty-stream (rename the-empty-stream stream-nil) stream-pair?
          (rename null? stream-null?) (rename null? empty-stream?)
          stream-car stream-cdr (rename stream-car stream-first) (rename stream-cdr stream-rest)
          stream list->stream stream->list stream-length stream-ref stream-head stream-tail
          stream-last-pair stream-map stream-for-each stream-filter stream-append stream-accumulate)
  (begin
    (define the-empty-stream '())

    (define (stream-pair? object) (and (pair? object) (promise? (cdr object))))

    (define (first who stream)
      (check-argument who pair? "a stream that is not empty" stream)
      (car stream))

    (define (rest who stream)
      (check-argument who pair? "a stream that is not empty" stream)
      (force (cdr stream)))

    (define (stream-car stream) (first 'stream-car stream))
    (define (stream-cdr stream) (rest 'stream-cdr stream))

    (define (stream . items) (list->stream items))

    (define (list->stream items)
      (if (null? items) '() (cons (car items) (delay (list->stream (cdr items))))))

    (define (fold who combine result stream)
      (if (null? stream)
          result
          (let ((result (combine result (first who stream))))
            (fold who combine result (rest who stream)))))

    (define (stream-length stream) (fold 'stream-length (lambda (size item) (+ size 1)) 0 stream))

    (define (stream-accumulate combine initial stream)
      (if (null? stream)
          initial
          (let ((start (first 'stream-accumulate stream)))
            (fold 'stream-accumulate combine start (rest 'stream-accumulate stream)))))

    (define-optional (stream->list stream) ((limit #f))
      (when limit (check-natural 'stream->list limit))
      (let loop ((stream stream) (count 0) (items '()))
        (if (or (null? stream) (eqv? count limit))
            (reverse items)
            (loop (rest 'stream->list stream) (+ count 1) (cons (car stream) items)))))

    (define (after who stream count)
      (check-natural who count)
      (do ((count count (- count 1))
           (stream stream (rest who stream)))
          ((= count 0) stream)))

    (define (stream-tail stream count) (after 'stream-tail stream count))
    (define (stream-ref stream index) (first 'stream-ref (after 'stream-ref stream index)))

    (define (stream-head stream count)
      (check-natural 'stream-head count)
      (let loop ((stream stream) (count count) (items '()))
        (if (= count 0)
            (reverse items)
            (loop (rest 'stream-head stream) (- count 1) (cons (car stream) items)))))

    (define (stream-last-pair stream)
      (let ((next (rest 'stream-last-pair stream)))
        (if (null? next) stream (stream-last-pair next))))

    (define stream-map
      (case-lambda
        ((f stream)
         (let loop ((stream stream))
           (if (null? stream)
               '()
               (cons (f (first 'stream-map stream)) (delay (loop (force (cdr stream))))))))
        ((f stream . others)
         (let loop ((streams (cons stream others)))
           (if (memq '() streams)
               '()
               (cons (apply f (map stream-car streams))
                     (delay (loop (map stream-cdr streams)))))))))

    (define stream-for-each
      (case-lambda
        ((f stream)
         (do ((stream stream (force (cdr stream))))
             ((null? stream))
           (f (first 'stream-for-each stream))))
        ((f stream . others)
         (do ((streams (cons stream others) (map stream-cdr streams)))
             ((memq '() streams) (if #f #f))
           (apply f (map stream-car streams))))))

    (define (stream-filter wanted? stream)
      (cond ((null? stream) '())
            ((wanted? (first 'stream-filter stream))
             (cons (car stream) (delay (stream-filter wanted? (force (cdr stream))))))
            (else (stream-filter wanted? (force (cdr stream))))))

    (define (stream-append . streams)
      (let loop ((stream '()) (later streams))
        (cond ((null? later) stream)
              ((null? stream) (loop (car later) (cdr later)))
              (else
               (cons (first 'stream-append stream) (delay (loop (force (cdr stream)) later)))))))))
