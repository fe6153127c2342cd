;; The part of SRFI 64 that groups tests, and chooses which to run, skip or expect to fail.

(define (test-match-name name)
  (lambda (runner) (equal? name (test-runner-test-name runner))))

(define test-match-nth
  (case-lambda
    ((n) (test-match-nth n 1))
    ((n count)
     (let ((calls 0))
       (lambda (runner)
         (set! calls (+ calls 1))
         (and (<= n calls) (< calls (+ n count))))))))

(define (specifier->predicate specifier)
  (cond ((procedure? specifier) specifier)
        ((string? specifier) (test-match-name specifier))
        ((exact-integer? specifier) (test-match-nth 1 specifier))
        (else (%wrong-type 'test-specifier "a procedure, a name or a count" specifier))))

;; A predicate may count its calls, so all are called even when the answer is known.
(define (count-matches predicates runner)
  (fold (lambda (matches? count) (if (matches? runner) (+ count 1) count)) 0 predicates))

(define (any-matches? predicates runner) (positive? (count-matches predicates runner)))

(define (test-match-any . specifiers)
  (let ((predicates (map specifier->predicate specifiers)))
    (lambda (runner) (any-matches? predicates runner))))

(define (test-match-all . specifiers)
  (let ((predicates (map specifier->predicate specifiers)))
    (lambda (runner) (= (count-matches predicates runner) (length predicates)))))

(define (test-skip specifier)
  (let ((runner (test-runner-get)))
    (set-skips! runner (cons (specifier->predicate specifier) (skips runner)))))

(define (test-expect-fail specifier)
  (let ((runner (test-runner-get)))
    (set-expected-failures! runner
                            (cons (specifier->predicate specifier) (expected-failures runner)))))

(define (count-in-group! runner)
  (when (pair? (open-groups runner))
    (let ((group (car (open-groups runner))))
      (set-group-count! group (+ (group-count group) 1)))))

(define test-begin
  (case-lambda
    ((name) (test-begin name #f))
    ((name count)
     (let ((install? (not (test-runner-current))))
       (when install? (test-runner-current (test-runner-create)))
       (let ((runner (test-runner-current)))
         (test-result-set! runner 'test-name name)
         ((test-runner-on-group-begin runner) runner name count)
         (count-in-group! runner)
         (set-open-groups! runner
                           (cons (make-group name count 0 (skips runner) (expected-failures runner)
                                             install?)
                                 (open-groups runner))))))))

(define test-end
  (case-lambda
    (() (test-end #f))
    ((name)
     (unless (and (test-runner-current) (pair? (open-groups (test-runner-current))))
       (error "test-end: no group is open"))
     (let* ((runner (test-runner-current))
            (group (car (open-groups runner)))
            (expected (group-expected-count group)))
       (when (and name (not (equal? name (group-name group))))
         ((test-runner-on-bad-end-name runner) runner (group-name group) name))
       (when (and expected (not (= expected (group-count group))))
         ((test-runner-on-bad-count runner) runner (group-count group) expected))
       ((test-runner-on-group-end runner) runner)
       (set-open-groups! runner (cdr (open-groups runner)))
       (set-skips! runner (group-skips group))
       (set-expected-failures! runner (group-expected-failures group))
       (when (null? (open-groups runner)) ((test-runner-on-final runner) runner))
       (when (group-installed-runner? group) (test-runner-current #f))))))

(define (run-group name thunk)
  (let ((runner (test-runner-current)))
    (when runner (set-result! runner (list (cons 'test-name name))))
    (cond ((and runner (any-matches? (skips runner) runner))
           (test-result-set! runner 'result-kind 'skip)
           (count-in-group! runner)
           (add-to-tally! runner 'skip))
          (else (dynamic-wind (lambda () (test-begin name)) thunk (lambda () (test-end name)))))))

(define-syntax test-group
  (syntax-rules ()
    ((_ name body ...) (run-group name (lambda () body ... (if #f #f))))))

;; The clean-up may use the body's definitions, so it is registered from within the body.
(define-syntax test-group-with-cleanup
  (syntax-rules ()
    ((_ name body ... cleanup)
     (test-group name
       (let ((clean-up #f))
         (dynamic-wind (lambda () #f)
                       (lambda ()
                         (define registered (set! clean-up (lambda () cleanup)))
                         body ...
                         (if #f #f))
                       (lambda () (clean-up))))))))

(define (test-apply first . rest)
  (cond ((test-runner? first) (test-with-runner first (apply test-apply rest)))
        ((not (test-runner-current))
         (let ((runner (test-runner-create)))
           (apply test-apply runner first rest)
           ((test-runner-on-final runner) runner)))
        (else
         (let* ((runner (test-runner-current))
                (arguments (cons first rest))
                (outer (selection runner))
                (inner (append (map specifier->predicate (drop-right arguments 1)) outer)))
           (dynamic-wind (lambda () (set-selection! runner inner))
                         (last arguments)
                         (lambda () (set-selection! runner outer)))))))
