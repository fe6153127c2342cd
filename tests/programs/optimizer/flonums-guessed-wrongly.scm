;; Code that looks inexact is given exact, complex and non-numeric values, and is re-entered.
(import (scheme base) (scheme complex) (scheme inexact) (scheme read) (scheme write))

(define (opaque text) (read (open-input-string text)))
(define (show label value)
  (display label) (display ": ") (write value) (newline))

(define (accumulate start items)
  (let loop ((sum start) (items items))
    (if (null? items) sum (loop (+ sum (* (car items) (car items))) (cdr items)))))
(show "inexact" (accumulate 0.5 '(1.5 2.5)))
(show "exact" (accumulate (opaque "1/2") (opaque "(2 100000000000)")))
(show "exact, then inexact" (accumulate (opaque "0") (opaque "(2 0.5 3)")))
(show "no number" (guard (e (#t (error-object-irritants e))) (accumulate 0.5 (opaque "(1.5 x)"))))

(define (halve-until x limit)
  (do ((x x (/ x 2.0)) (thunks '() (cons (lambda () x) thunks)))
      ((< x limit) (map (lambda (thunk) (thunk)) thunks))))
(show "captured" (halve-until (opaque "10") 2.0))

(define (root x) (+ 1.5 (sqrt (* x 1.0))))
(show "roots" (map (lambda (z) (list (real-part z) (exact (imag-part z)))) (map root (opaque "(4 -4)"))))

(define (share x parts) (/ (* x 1.5) (vector-length parts)))
(show "divided" (share (opaque "3") (opaque "#(a b)")))
(show "by exact zero" (guard (e (#t 'error)) (share (opaque "3") (opaque "#()"))))

(define (compare x) (let ((y (* x 0.5))) (list (< y 1) (>= y 1) (zero? y) (- y))))
(show "compared" (map compare (opaque "(+nan.0 -0.0 3)")))

(define again #f)
(define (resumed n)
  (do ((i 0 (+ i 1))
       (x 0.25 (+ (* x 2.0) (if (= i 1) (call/cc (lambda (k) (set! again k) 0)) 0.125))))
      ((= i n) x)))
(let ((result (resumed (opaque "3"))))
  (show "resumed" result)
  (when (< result 3) (again 1/2)))
