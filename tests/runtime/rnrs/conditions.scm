(import (rnrs) (schemec io-conditions)
        (only (scheme base) include error-object? error-object-message error-object-irritants file-error? read-error? newline open-input-string)
        (prefix (only (scheme base) error floor/) r7:) (only (scheme file) open-input-file) (scheme read) (only (scheme write) write display))
(include "../srfi/checks.scm")

(define-syntax caught (syntax-rules () ((_ expression) (guard (raised (#t raised)) expression))))
(define (types condition) (map (lambda (part) (record-type-name (record-rtd part))) (simple-conditions condition)))
(define (said condition)
  (list (and (who-condition? condition) (condition-who condition)) (condition-message condition) (condition-irritants condition)))
(define (hide value) (vector-ref (vector value) (length (cdr (command-line)))))

;; Faults and R7RS's errors, as R6RS sees them

(check (types (caught (car (hide 1)))) (&assertion &who &message &irritants))
(check (said (caught (car (hide 1)))) (car "expected a pair, got" (1)))
(check (map (lambda (thunk) (car (types (caught (thunk)))))
            (list (lambda () ((hide 1)))
                  (lambda () ((hide car)))
                  (lambda () (vector-ref (vector) (hide 0)))
                  (lambda () (/ 1 (hide 0)))
                  (lambda () (r7:floor/ 1 (hide 0)))
                  (lambda () (letrec ((early (hide (lambda () late))) (late (early))) late))
                  (lambda () (r7:error "parse: no token" 1))
                  (lambda () (with-exception-handler list (lambda () (raise 1))))
                  (lambda () nowhere)
                  (lambda () (make-vector (hide 100000000000)))
                  (lambda () (read (open-input-string ")")))
                  (lambda () (open-input-file "SCRATCH"))))
       (&assertion &assertion &assertion &assertion &assertion &assertion &error &non-continuable &undefined
        &implementation-restriction &lexical &i/o-file-does-not-exist))
(check (said (caught (r7:error "parse: no token" 1 2))) (#f "parse: no token" (1 2)))
(check (said (caught (r7:error 'parse "no token" 1))) (parse "no token" (1)))
(check (i/o-error-filename (caught (open-input-file "no/such/file"))) "no/such/file")

;; R6RS's own

(check (types (caught (error 'who "what" 1))) (&error &who &message &irritants))
(check (types (caught (assertion-violation #f "what"))) (&assertion &message &irritants))
(check ((car (condition-irritants (caught (error "who" "what" (lambda (x) (+ x 1)))))) 1) 2)
(check (list (assert 5) (said (caught (assert (odd? (hide 2)))))) (5 (assert "assertion failed:" ((odd? (hide 2))))))

(define-condition-type &late &error make-late late? (days late-days) (fine late-fine))
(define-condition-type &lost &late make-lost lost?)
(define both (condition (make-warning) (condition (make-lost 3 1.5) (make-message-condition "gone")) (make-late 4 0)))
(check (types both) (&warning &lost &message &late))
(check (map (lambda (is?) (is? both)) (list late? lost? error? serious-condition? violation? condition?)) (#t #t #t #t #f #t))
(check (list (late-days both) (late-fine both)) (3 1.5))
(check (map condition? (list (condition) (make-warning) 'error "text")) (#t #t #f #f))
(check (types (condition (caught (car (hide 1))) (make-warning))) (&assertion &who &message &irritants &warning))
(check ((condition-accessor (record-type-descriptor &late) late-days) both) 3)
(check (map (condition-predicate (record-type-descriptor &lost)) (list both (make-late 1 1) 1)) (#t #f #f))
(check-fault (late-days (make-warning)) "late-days: expected a condition of type &late, got")
(check-fault (condition 1) "condition: expected a condition, got")
(check (with-exception-handler late-days (lambda () (+ 1 (raise-continuable both)))) 4)

;; Those, as R7RS sees them

(define (viewed error) (list (error-object? error) (error-object-message error) (error-object-irritants error)))
(check (viewed (caught (error 'who "what" 1 2))) (#t "what" (1 2)))
(check (viewed both) (#t "gone" ()))
(check (viewed (make-irritants-condition '(a))) (#t "" (a)))
(check (map error-object? (list 1 (record-type-descriptor &late))) (#f #f))
(check (map file-error? (list (make-i/o-file-protection-error "a") (condition (make-i/o-filename-error "a")) both)) (#t #t #f))
(check (map read-error? (list (make-lexical-violation) both)) (#t #f))
(check-fault (error-object-message (hide 1)) "error-object-message: expected an error object, got")

(finish-checks)
