;; The part of SRFI 64 that keeps a run's state: runners, their callbacks, and test results.

(define-record-type test-runner
  (make-runner on-test-begin on-test-end on-group-begin on-group-end on-bad-count on-bad-end-name
               on-final aux-value)
  test-runner?
  (on-test-begin test-runner-on-test-begin test-runner-on-test-begin!)
  (on-test-end test-runner-on-test-end test-runner-on-test-end!)
  (on-group-begin test-runner-on-group-begin test-runner-on-group-begin!)
  (on-group-end test-runner-on-group-end test-runner-on-group-end!)
  (on-bad-count test-runner-on-bad-count test-runner-on-bad-count!)
  (on-bad-end-name test-runner-on-bad-end-name test-runner-on-bad-end-name!)
  (on-final test-runner-on-final test-runner-on-final!)
  (aux-value test-runner-aux-value test-runner-aux-value!)
  (result test-result-alist set-result!)
  (tallies tallies set-tallies!)            ; a (kind . count) pair for each kind of result
  (groups open-groups set-open-groups!)     ; innermost first
  (selection selection set-selection!)      ; the specifiers of test-apply
  (skips skips set-skips!)
  (expected-failures expected-failures set-expected-failures!))

;; A group remembers the specifiers that were in force before it, to restore them at its end.
(define-record-type group
  (make-group name expected-count count skips expected-failures installed-runner?)
  group?
  (name group-name)
  (expected-count group-expected-count)
  (count group-count set-group-count!)
  (skips group-skips)
  (expected-failures group-expected-failures)
  (installed-runner? group-installed-runner?))

(define (test-runner-reset runner)
  (set-result! runner '())
  (set-tallies! runner (map (lambda (kind) (cons kind 0)) '(pass fail xpass xfail skip)))
  (set-open-groups! runner '())
  (set-selection! runner '())
  (set-skips! runner '())
  (set-expected-failures! runner '()))

(define (ready runner)
  (test-runner-reset runner)
  runner)

(define (ignore . arguments) #f)

(define (test-runner-null)
  (ready (make-runner ignore ignore ignore ignore ignore ignore ignore #f)))

(define (test-runner-simple)
  (ready (make-runner test-on-test-begin-simple test-on-test-end-simple
                      test-on-group-begin-simple test-on-group-end-simple
                      test-on-bad-count-simple test-on-bad-end-name-simple
                      test-on-final-simple #f)))

(define test-runner-current (make-parameter #f))
(define test-runner-factory (make-parameter test-runner-simple))

(define (test-runner-create) ((test-runner-factory)))

(define (test-runner-get)
  (or (test-runner-current)
      (error "test-runner-get: there is no test runner; call test-begin first")))

(define (call-with-runner runner thunk)
  (unless (test-runner? runner) (%wrong-type 'test-with-runner "a test runner" runner))
  (parameterize ((test-runner-current runner)) (thunk)))

(define-syntax test-with-runner
  (syntax-rules ()
    ((_ runner body0 body ...) (call-with-runner runner (lambda () body0 body ...)))))

(define (tally runner kind) (cdr (assq kind (tallies runner))))
(define (test-runner-pass-count runner) (tally runner 'pass))
(define (test-runner-fail-count runner) (tally runner 'fail))
(define (test-runner-xpass-count runner) (tally runner 'xpass))
(define (test-runner-xfail-count runner) (tally runner 'xfail))
(define (test-runner-skip-count runner) (tally runner 'skip))

(define (add-to-tally! runner kind)
  (set-cdr! (assq kind (tallies runner)) (+ (tally runner kind) 1)))

(define (test-runner-group-stack runner) (map group-name (open-groups runner)))
(define (test-runner-group-path runner) (reverse (test-runner-group-stack runner)))
(define (test-runner-test-name runner) (test-result-ref runner 'test-name ""))

(define test-result-ref
  (case-lambda
    ((runner name) (test-result-ref runner name #f))
    ((runner name default)
     (cond ((assq name (test-result-alist runner)) => cdr)
           (else default)))))

(define (test-result-clear runner) (set-result! runner '()))

(define (test-result-remove runner name)
  (set-result! runner (alist-delete name (test-result-alist runner) eq?)))

(define (test-result-set! runner name value)
  (test-result-remove runner name)
  (set-result! runner (cons (cons name value) (test-result-alist runner))))

(define test-result-kind
  (case-lambda
    (() (test-result-kind (test-runner-get)))
    ((runner) (test-result-ref runner 'result-kind))))

(define (test-passed? . runner)
  (and (memq (apply test-result-kind runner) '(pass xpass)) #t))

(define (display-line . parts)
  (for-each display parts)
  (newline))

(define (test-on-test-begin-simple runner) #f)
(define (test-on-group-end-simple runner) #f)

(define (test-on-group-begin-simple runner name count)
  (when (null? (open-groups runner)) (display-line "%%%% Starting test " name)))

(define (test-on-test-end-simple runner)
  (define (show-property name)
    (let ((property (assq name (test-result-alist runner))))
      (when property
        (for-each display (list "  " name ": "))
        (let ((value (cdr property)))
          (write (if (error-object? value)
                     (cons (error-object-message value) (error-object-irritants value))
                     value)))
        (newline))))
  (let ((kind (test-result-kind runner))
        (name (test-runner-test-name runner)))
    (when (memq kind '(fail xpass))
      (display-line (if (eq? kind 'fail) "FAIL" "XPASS") (if (equal? name "") "" " ") name)
      (for-each show-property '(source-form expected-value actual-value actual-error)))))

(define (test-on-bad-count-simple runner actual expected)
  (display-line "*** The group ran " actual " tests, but its test-begin expects " expected))

(define (test-on-bad-end-name-simple runner begin-name end-name)
  (error "test-end: the name differs from that of test-begin:" end-name begin-name))

(define (test-on-final-simple runner)
  (for-each (lambda (kind label)
              (when (positive? (tally runner kind)) (display-line label (tally runner kind))))
            '(pass xfail xpass fail skip)
            '("# of expected passes      "
              "# of expected failures    "
              "# of unexpected successes "
              "# of unexpected failures  "
              "# of skipped tests        ")))
