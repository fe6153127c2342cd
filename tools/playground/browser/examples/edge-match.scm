;; The paper's example through the pattern matcher, where the
;; facts are about fields. k = 1 finds the dead clause, and
;; k = 0 misses it.
(import (scheme base) (scheme read) (scheme write)
        (schemec match))

(define (classify x)
  (let ((z (match x
             (('p 'q) 'c1)
             (('q _) 'c2)
             (_ 'c3))))
    (match (list z (car x))
      (('c1 'r) "never")
      (('c2 'q) "two")
      (('c3 'p) "three")
      (_ "four"))))

(let loop ((x (read)))
  (unless (eof-object? x)
    (display (classify x))
    (newline)
    (loop (read))))
