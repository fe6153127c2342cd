;; The clauses ask the same questions again and again.
;; edge-strings makes a decision graph of them, which asks each
;; just once. Compare the tests.
(import (scheme base) (scheme read) (scheme write)
        (schemec match))

(define (simplify e)
  (match e
    (('+ 0 x) x)
    (('+ x 0) x)
    (('* 1 x) x)
    (('* x 1) x)
    (('* 0 _) 0)
    (('* _ 0) 0)
    (_ e)))

(let loop ((e (read)))
  (unless (eof-object? e)
    (write (simplify e))
    (newline)
    (loop (read))))
