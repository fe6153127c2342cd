;; What each test program includes. It prints a line for each failed check, and then a count.

(define passed 0)

(define (record-check! form actual expected)
  (if (equal? actual expected)
      (set! passed (+ passed 1))
      (begin (write (list 'failed form 'got actual 'expected expected)) (newline))))

;; (check expression datum ...) expects the data as the expression's values.
(define-syntax check
  (syntax-rules ()
    ((_ expression datum ...)
     (record-check! 'expression (call-with-values (lambda () expression) list) '(datum ...)))))

(define (fault-message thunk)
  (guard (problem ((error-object? problem) (error-object-message problem)))
    (thunk)
    'no-fault))

(define-syntax check-fault
  (syntax-rules ()
    ((_ expression message)
     (record-check! 'expression (fault-message (lambda () expression)) message))))

;; `make` is given a procedure that returns 'first and then, by its continuation, 'second. The values
;; are what `view` sees in the two results, once both have been made.
(define (both-returns make view)
  (let ((results '()) (resume #f))
    (let ((result (make (lambda () (call/cc (lambda (k) (set! resume k) 'first))))))
      (set! results (cons result results))
      (when (null? (cdr results)) (resume 'second))
      (values (view (cadr results)) (view (car results))))))

(define (finish-checks)
  (write passed)
  (display " passed")
  (newline))
