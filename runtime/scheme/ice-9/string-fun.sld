;; The one procedure of this module that Guile's manual describes.
(define-library (ice-9 string-fun)
  (import (scheme base) (schemec arguments) (only (srfi 13) string-contains string-join))
  (export string-replace-substring)
  (begin
    (define (string-replace-substring text old new)
      (when (equal? old "") (%wrong-type 'string-replace-substring "a string that is not empty" old))
      (let loop ((start 0) (parts '()))
        (let* ((end (string-contains text old start))
               (parts (cons (string-copy text start (or end (string-length text))) parts)))
          (if end (loop (+ end (string-length old)) parts) (string-join (reverse parts) new)))))))
