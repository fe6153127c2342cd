;; Objects as closures that take a message. Input: the number of steps.
(import (scheme base) (scheme read) (scheme write))

(define (make-account balance)
  (define (deposit amount) (set! balance (+ balance amount)) balance)
  (define (withdraw amount) (and (<= amount balance) (deposit (- amount))))
  (lambda (message)
    (case message
      ((deposit) deposit)
      ((withdraw) withdraw)
      ((balance) (lambda (ignored) balance))
      (else (error "unknown message" message)))))

(define (with-fee account fee)
  (lambda (message)
    (if (eq? message 'withdraw)
        (lambda (amount) ((account 'withdraw) (+ amount fee)))
        (account message))))

(define (with-audit account)
  (let ((count 0))
    (lambda (message)
      (set! count (+ count 1))
      (if (eq? message 'count) (lambda (ignored) count) (account message)))))

(define (send object message argument) ((object message) argument))

(define accounts
  (vector (with-audit (make-account 500))
          (make-account 1000)
          (with-fee (make-account 9000) 1)
          (with-audit (with-fee (make-account 70) 2))
          (make-account 0)))

(define (transfer from to amount)
  (if (send from 'withdraw amount) (send to 'deposit amount) (send from 'deposit 100)))

(do ((n (read) (- n 1)))
    ((= n 0))
  (transfer (vector-ref accounts (remainder n 5))
            (vector-ref accounts (remainder (quotient n 3) 5))
            (remainder n 37)))
(write (vector-map (lambda (account) (send account 'balance #f)) accounts))
(write (send (vector-ref accounts 0) 'count #f))
(newline)
