;;; The definitions that generated programs draw on. Each takes those that it uses.

(define (show x) (write x) (newline) x)

(define (attempt thunk)
  (guard (e ((error-object? e) (show 'error)) (else (show e))) (thunk)))

;; Gives back its argument by a way that the analyses can follow only roughly.
(define hidden #f)
(define (hide x) (set! hidden x) hidden)

(define (identity x) x)

(define setting (make-parameter 0))

(define-record-type duo (make-duo a b) duo? (a duo-a set-duo-a!) (b duo-b set-duo-b!))

(define-record-type solo (make-solo a) solo? (a solo-a))
