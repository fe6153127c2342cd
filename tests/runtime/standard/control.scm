;; One use of each keyword and control procedure, and the system's. They are tested in depth
;; elsewhere.
(import (scheme base) (scheme case-lambda) (scheme complex) (scheme write)
        (scheme eval) (scheme lazy) (scheme process-context) (scheme r5rs) (scheme time))
(include "check.scm")

(check (let* ((a 1) (b (+ a 1))) (letrec ((f (lambda () b))) (letrec* ((c (f)) (d c)) d))) 2)
(check (list (and 1 2) (or #f 3) (if #f 1 2) (when #t 4) (unless #f 5) (begin 6 7)) (2 3 2 4 5 7))
(check (list (cond (1 => -) (else 0)) (case 2 ((1) 'a) (else 'b)) (do ((i 0 (+ i 1))) ((= i 3) i)))
       (-1 b 3))
(check (quasiquote (1 (unquote (+ 1 1)) (unquote-splicing (quote (3 4))))) (1 2 3 4))
(check (let-values (((a . b) (values 1 2)))
         (let*-values (((c) a)) (define-values (d e) (values b c)) (list d e)))
       ((2) 1))
(check (let-syntax ((m (syntax-rules () ((_ x ...) '(x ...)) ((_ . x) (syntax-error "not a list")))))
         (letrec-syntax ((n (syntax-rules () ((_) (m 1 2))))) (n)))
       (1 2))
(check (list (cond-expand (r7rs 'yes) (else 'no)) (car (memq 'ratios (features)))) (yes ratios))
(check (list (include "shouted.txt") (include-ci "shouted.txt")) (LOUD loud))
(check ((case-lambda ((a) 'one) (all all)) 1 2) (1 2))
(check (list (procedure? car) (apply + 1 '(2 3)) (call-with-values values list)) (#t 6 ()))
(check (let ((trail '()))
         (call-with-current-continuation
          (lambda (k)
            (dynamic-wind (lambda () (set! trail '(in)))
                          k
                          (lambda () (set! trail (cons 'out trail))))))
         trail)
       (out in))
(check (with-exception-handler - (lambda () (+ 1 (raise-continuable 5)))) -4)
(check (guard (e ((error-object? e) (error-object-irritants e))) (error "a" 1 2)) (1 2))
(check (let ((p (make-parameter 1 -))) (list (parameterize ((p 2)) (p)) (p))) (-2 -1))
(check (list (force (delay-force (delay 1))) (force (make-promise 2)) (promise? 3)) (1 2 #f))

(check (list (exact->inexact 1/2) (inexact->exact .25)) (.5 1/4))
(check (eval '(* 6 7) (environment '(scheme base))) 42)
(check (eval '(car '(a)) (scheme-report-environment 5)) a)
(check (eval '(if #t 1 2) (null-environment 5)) 1)
(check (let ((file (cadr (command-line))))
         (with-output-to-file file (lambda () (write '(define loaded 5))))
         (load file)
         (eval 'loaded (interaction-environment)))
       5)

(check (list (get-environment-variable "toString") (get-environment-variable "SCHEMEC_TEST"))
       (#f "é"))
(check (assoc "SCHEMEC_TEST" (get-environment-variables)) ("SCHEMEC_TEST" . "é"))
(check (list (exact-integer? (current-jiffy)) (jiffies-per-second) (> (current-second) 1.5e9))
       (#t 1000000 #t))

;; Only the second of these leaves without running the outer after thunk.
(dynamic-wind values
              (lambda () (dynamic-wind values exit emergency-exit))
              (lambda () (display "emergency-exit ran an after thunk")))
