;;; The definitions that generated programs draw on. Each takes those that it uses.

(define (show x) (write x) (newline) x)

(define (attempt thunk)
  (guard (e ((error-object? e) (show 'error)) (else (show e))) (thunk)))

;; These give back their argument, in ways that an optimizer cannot fold. The analyses
;; take what went through hide for anything that ever did, but can follow blur.
(define hidden (make-vector 2 #f))
(define (hide x) (vector-fill! hidden x) (vector-ref hidden 0))
(define (blur x) (vector-ref (make-vector 2 x) 1))

(define (identity x) x)

(define setting (make-parameter 0))
(define doubled (make-parameter 1 (lambda (n) (* 2 (modulo n 50)))))

(define (descend depth thunk)
  (if (= depth 0) (thunk) (- (modulo depth 5) (descend (- depth 1) thunk))))

(define (leave-by exit n) (if (< n 3) (+ 1 (leave-by exit (max 3 n))) (exit n)))

(define-record-type duo (make-duo a b) duo? (a duo-a set-duo-a!) (b duo-b set-duo-b!))

(define-record-type solo (make-solo a) solo? (a solo-a))

(define-record-type mono (make-mono a) mono? (a mono-a))

(define-record-type trio (make-trio a b c) trio? (a trio-a) (b trio-b) (c trio-c))

(define-record-type nada (make-nada) nada?)

;; JavaScript gives back a copy of a vector, and calls the thunk.
(define (via-javascript x) (js-get (js-object "held" x) "held"))
(define (under-javascript thunk) (js-call thunk "call"))
