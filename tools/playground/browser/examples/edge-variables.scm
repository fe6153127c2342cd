;; The shape of section 2 of the paper on edge strings.
;; z is c1 only where a is p, so "never" is dead. Set the edge
;; strings to k = 0, and the analysis can no longer tell.
(import (scheme base) (scheme read) (scheme write))

(define (classify a b)
  (let ((z (cond ((and (eq? a 'p) (eq? b 'q)) 'c1)
                 ((eq? a 'q) 'c2)
                 (else 'c3))))
    (display z)
    (cond ((and (eq? z 'c1) (eq? a 'r))
           (display " never"))
          ((and (eq? z 'c2) (eq? a 'q)) (display " two"))
          ((and (eq? z 'c3) (eq? a 'p)) (display " three"))
          (else (display " four")))
    (newline)))

(let loop ()
  (let* ((a (read)) (b (read)))
    (unless (eof-object? b)
      (classify a b)
      (loop))))
