;; SRFI 64, test suites.
(import (scheme base) (scheme write) (srfi 64))
(include "checks.scm")

;; The name and kind of result of each test that the thunk runs.
(define (results-of thunk)
  (let ((runner (test-runner-null)))
    (test-runner-aux-value! runner '())
    (test-runner-on-test-end! runner
                              (lambda (runner)
                                (test-runner-aux-value! runner
                                                        (cons (cons (test-runner-test-name runner)
                                                                    (test-result-kind runner))
                                                              (test-runner-aux-value runner)))))
    (test-with-runner runner (thunk))
    (reverse (test-runner-aux-value runner))))

(define-syntax kinds
  (syntax-rules () ((_ body ...) (map cdr (results-of (lambda () body ...))))))

(define (output-of thunk)
  (let ((port (open-output-string)))
    (parameterize ((current-output-port port)) (thunk))
    (get-output-string port)))

(check (results-of (lambda () (test-assert "a" 1) (test-assert #f) (test-assert "c" (raise 'oops))))
       (("a" . pass) ("" . fail) ("c" . fail)))
(check (kinds (test-eq 'a 'a) (test-eqv "n" 1.5 1.5) (test-eqv (list 1) (list 1)) (test-equal '(1) (list 1)))
       (pass pass fail pass))
(check (kinds (test-approximate 1 1.05 0.1) (test-approximate "far" 1 1.2 0.1)) (pass fail))
(check (kinds (test-error (raise 1)) (test-error #t 1) (test-error symbol? (raise 1))
              (test-error "named" symbol? (raise 'a)))
       (pass fail fail pass))
(check (test-read-eval-string "(+ 3 4)") 7)
(check (kinds (test-error (test-read-eval-string "(+ 3")) (test-error (test-read-eval-string "1 2")))
       (pass pass))

(define (four-tests) (for-each (lambda (name) (test-assert name #t)) '("a" "b" "c" "d")))
(check (kinds (test-skip 2) (four-tests)) (skip skip pass pass))
(check (kinds (test-skip (test-match-nth 2 2)) (test-skip "a") (four-tests)) (skip skip skip pass))
(check (kinds (test-skip (test-match-any "a" (test-match-nth 3))) (four-tests)) (skip pass skip pass))
(check (kinds (test-skip (test-match-all (test-match-name "b") 2)) (four-tests)) (pass skip pass pass))
(check (kinds (test-expect-fail 2) (test-assert #f) (test-assert #t) (test-assert #f)) (xfail xpass fail))
(check (kinds (test-apply "b" "d" four-tests) (test-assert #t)) (skip pass skip pass pass))
(check (kinds (test-group "g" (test-skip "a")) (test-skip "h") (test-group "h" (four-tests))
              (test-assert "a" #t))
       (pass))
(check (let ((log '()))
         (guard (problem (#t log))
           (kinds (test-group-with-cleanup "g"
                    (define resource 'file)
                    (raise 'oops)
                    (set! log (list resource 'closed))))))
       (file closed))

(define runner (test-runner-null))
(define events '())
(define (recorder event)
  (lambda (runner . details)
    (set! events (cons (append (list event (test-runner-group-path runner)) details) events))))
(test-runner-on-group-begin! runner (recorder 'begin))
(test-runner-on-group-end! runner (recorder 'end))
(test-runner-on-test-begin! runner (recorder 'test))
(test-runner-on-bad-count! runner (recorder 'count))
(test-runner-on-bad-end-name! runner (recorder 'name))
(test-runner-on-final! runner (recorder 'final))
(test-apply runner
            (lambda ()
              (test-begin "outer" 2)
              (test-begin "inner" 2)
              (test-equal 1 2)
              (check (test-runner-group-stack (test-runner-get)) ("inner" "outer"))
              (test-end "other")
              (test-eqv "last" 3 (+ 1 2))
              (test-end)))
(check (reverse events)
       ((begin () "outer" 2) (begin ("outer") "inner" 2) (test ("outer" "inner"))
        (name ("outer" "inner") "inner" "other") (count ("outer" "inner") 1 2) (end ("outer" "inner"))
        (test ("outer")) (end ("outer")) (final ())))

(define (counts runner)
  (map (lambda (count) (count runner))
       (list test-runner-pass-count test-runner-fail-count test-runner-xpass-count
             test-runner-xfail-count test-runner-skip-count)))
(check (counts runner) (1 1 0 0 0))
(check (list (test-passed? runner) (test-result-ref runner 'actual-value)) (#t 3))
(test-result-set! runner 'note 1)
(test-result-remove runner 'actual-value)
(check (list (test-result-ref runner 'note) (test-result-ref runner 'actual-value 'gone)) (1 gone))
(test-result-clear runner)
(test-runner-reset runner)
(check (list (test-result-alist runner) (counts runner)) (() (0 0 0 0 0)))

(check (let ((runner (test-runner-simple)))
         (map (lambda (getter callback) (eq? (getter runner) callback))
              (list test-runner-on-test-begin test-runner-on-test-end test-runner-on-group-begin
                    test-runner-on-group-end test-runner-on-bad-count test-runner-on-bad-end-name
                    test-runner-on-final)
              (list test-on-test-begin-simple test-on-test-end-simple test-on-group-begin-simple
                    test-on-group-end-simple test-on-bad-count-simple test-on-bad-end-name-simple
                    test-on-final-simple)))
       (#t #t #t #t #t #t #t))
(check (output-of (lambda ()
                    (test-begin "suite")
                    (test-assert #t)
                    (test-equal "sum" 3 (+ 1 1))
                    (test-end "suite")))
       "%%%% Starting test suite
FAIL sum
  source-form: (test-equal 3 (+ 1 1))
  expected-value: 3
  actual-value: 2
# of expected passes      1
# of unexpected failures  1
")
(check (test-runner-current) #f)
(check-fault (test-end) "test-end: no group is open")
(check-fault (test-assert #t) "test-runner-get: there is no test runner; call test-begin first")

(test-runner-factory (lambda () runner))
(check (list (eq? (test-runner-create) runner) (test-runner? ((test-runner-factory))) (test-runner? 1))
       (#t #t #f))
(test-runner-current runner)
(check (eq? (test-runner-get) runner) #t)

(check (parameterize ((test-runner-current (test-runner-null)))
         (test-assert #t)
         (test-runner-pass-count (test-runner-current)))
       1)
(check (parameterize ((test-runner-factory (lambda () 'mine))) (test-runner-create)) mine)
(check (let ((runner (test-runner-null)) (names '()))
         (test-runner-on-group-begin! runner
                                      (lambda (runner name count)
                                        (set! names (cons (test-runner-test-name runner) names))))
         (test-with-runner runner
           (test-begin "outer")
           (test-assert "test" #t)
           (test-begin "inner")
           (test-group "group"))
         names)
       ("group" "inner" "outer"))

(finish-checks)
