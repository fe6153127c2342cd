;; The walks over several vectors at once that SRFI 133 and SRFI 43 share. Those of SRFI 43 differ
;; only in that they pass the index too.
(define-library (schemec vector-walks)
  (import (scheme base) (scheme case-lambda) (schemec arguments))
  (export checked-length define-walk fold-up fold-down)
  (begin
    (define (checked-length who items)
      (check-argument who vector? "a vector" items)
      (vector-length items))

    ;; Defines a procedure of `f`, some parameters, and one or more vectors. In the body `count` is
    ;; the least length, and (call i argument ...) calls `f` with the arguments and the items at i.
    (define-syntax define-walk
      (syntax-rules ()
        ((_ (name f parameter ... first) (count call) body ...)
         (define name
           (case-lambda
             ((f parameter ... first)
              (walk (name f count call) (first) body ...))
             ((f parameter ... first second)
              (walk (name f count call) (first second) body ...))
             ((f parameter ... first . others)
              (check-procedures 'name f)
              (let* ((vectors (cons first others))
                     (count (apply min (map (lambda (v) (checked-length 'name v)) vectors))))
                (let-syntax ((call (syntax-rules ()
                                     ((_ i argument (... ...))
                                      (apply f argument (... ...) (items-at i vectors))))))
                  body ...))))))))

    (define-syntax walk
      (syntax-rules ()
        ((_ (name f count call) (items ...) body ...)
         (begin
           (check-procedures 'name f)
           (let ((count (min (checked-length 'name items) ...)))
             (let-syntax ((call (syntax-rules ()
                                  ((_ i argument (... ...))
                                   (f argument (... ...) (vector-ref items i) ...)))))
               body ...))))))

    (define (items-at i vectors) (map (lambda (items) (vector-ref items i)) vectors))

    (define-syntax fold-up
      (syntax-rules ()
        ((_ (i count) (state initial) step)
         (let loop ((i 0) (state initial))
           (if (< i count) (loop (+ i 1) step) state)))))

    (define-syntax fold-down
      (syntax-rules ()
        ((_ (i count) (state initial) step)
         (let loop ((i (- count 1)) (state initial))
           (if (>= i 0) (loop (- i 1) step) state)))))))
