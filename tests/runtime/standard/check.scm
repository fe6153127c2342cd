;; Included by each of the other files here. A check that passes prints a dot.
(define (report form actual passed?)
  (cond (passed? (display "."))
        (else (newline) (write form) (display " gave ") (write actual) (newline))))

(define (outcome-of thunk)
  (guard (condition (#t condition))
    (call-with-values thunk (case-lambda ((one) one) (several (cons 'values several))))))

;; The expected value is not evaluated.
(define-syntax check
  (syntax-rules ()
    ((_ form expected)
     (let ((actual (outcome-of (lambda () form))))
       (report 'form actual (equal? actual 'expected))))))

(define-syntax check-near
  (syntax-rules ()
    ((_ form expected)
     (let ((actual (outcome-of (lambda () form))))
       (report 'form actual
               (and (number? actual) (< (magnitude (- (/ actual expected) 1)) 1e-12)))))))

(define-syntax check-error
  (syntax-rules ()
    ((_ form message)
     (let ((actual (outcome-of (lambda () form))))
       (report 'form actual
               (and (error-object? actual) (equal? (error-object-message actual) message)))))))
