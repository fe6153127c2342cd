;; Mapping over vectors and strings. Results are collected in a list, never stored into the answer,
;; so that entering a continuation again does not change what was returned before.
(define-library (schemec sequences)
  (import (schemec primitives) (schemec core-syntax) (schemec checks) (schemec lists))
  (export vector-map vector-for-each string-map string-for-each)
  (begin
    ;; Defines a procedure over one or more sequences of a kind. `walk` is a macro that is given the
    ;; count, an index variable and the call to make at each index.
    (define-syntax define-traversal
      (syntax-rules ()
        ((_ name walk (kind? expected size ref))
         (define name
           (case-lambda
             ((f sequence)
              (check-argument 'name procedure? "a procedure" f)
              (check-argument 'name kind? expected sequence)
              (let ((count (size sequence)))
                (walk count i (f (ref sequence i)))))
             ((f first second)
              (check-argument 'name procedure? "a procedure" f)
              (check-argument 'name kind? expected first)
              (check-argument 'name kind? expected second)
              (let ((count (min (size first) (size second))))
                (walk count i (f (ref first i) (ref second i)))))
             ((f first . others)
              (define sequences (cons first others))
              (define (checked-size sequence)
                (check-argument 'name kind? expected sequence)
                (size sequence))
              (check-argument 'name procedure? "a procedure" f)
              (let ((count (apply min (map checked-size sequences))))
                (walk count i (apply f (map (lambda (each) (ref each i)) sequences))))))))))

    (define-syntax for-effect
      (syntax-rules ()
        ((_ count i call)
         (let loop ((i 0))
           (when (< i count)
             call
             (loop (+ i 1)))))))

    (define-syntax into-vector
      (syntax-rules ()
        ((_ count i call)
         (let loop ((i 0) (results '()))
           (if (< i count)
               (let ((result call))
                 (loop (+ i 1) (cons result results)))
               (%reversed-list->vector results count))))))

    (define-syntax into-string
      (syntax-rules ()
        ((_ count i call)
         (vector->string
          (into-vector count i
                       (let ((result call))
                         (check-argument 'string-map char? "a character from the procedure" result)
                         result))))))

    (define-traversal vector-map into-vector (vector? "a vector" vector-length vector-ref))
    (define-traversal vector-for-each for-effect (vector? "a vector" vector-length vector-ref))
    (define-traversal string-map into-string (string? "a string" string-length string-ref))
    (define-traversal string-for-each for-effect (string? "a string" string-length string-ref))))
