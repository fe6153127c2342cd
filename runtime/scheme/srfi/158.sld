;; SRFI 158: generators and accumulators.
(define-library (srfi 158)
  (import (scheme base) (scheme case-lambda) (schemec arguments))
  (export generator circular-generator make-iota-generator make-range-generator
          make-coroutine-generator list->generator vector->generator reverse-vector->generator
          string->generator bytevector->generator make-for-each-generator make-unfold-generator
          gcons* gappend gflatten ggroup gmerge gmap gcombine gfilter gremove gstate-filter
          gtake gdrop gtake-while gdrop-while gdelete gdelete-neighbor-dups gindex gselect
          generator->list generator->reverse-list generator->vector generator->vector!
          generator->string generator-fold generator-for-each generator-map->list generator-find
          generator-count generator-any generator-every generator-unfold
          make-accumulator count-accumulator list-accumulator reverse-list-accumulator
          vector-accumulator reverse-vector-accumulator vector-accumulator! string-accumulator
          bytevector-accumulator bytevector-accumulator! sum-accumulator product-accumulator)
  (begin
    ;; Takes an item from `source` for the body. At the end it gives `done`, or else the end itself.
    (define-syntax with-next
      (syntax-rules ()
        ((_ (item source) body ...) (with-next (item source item) body ...))
        ((_ (item source done) body ...)
         (let ((item (source)))
           (if (eof-object? item) done (begin body ...))))))

    (define (check-generators who sources)
      (for-each (lambda (source) (check-procedures who source)) sources))

    ;; A generator of lists, with an item from each source.
    (define (zipped who sources)
      (check-generators who sources)
      (lambda ()
        (let loop ((rest sources) (items '()))
          (if (null? rest)
              (reverse items)
              (with-next (item (car rest)) (loop (cdr rest) (cons item items))))))))
  (include "158/sources.scm" "158/operations.scm" "158/consumers.scm"))
