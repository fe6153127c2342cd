;; A second join stands between the two tests of x. An edge
;; string has to reach back past it, so this takes k = 2.
(import (scheme base) (scheme read) (scheme write))

(define (describe x y)
  (let ((kind (if (pair? x) 'pair 'atom)))
    (if (null? y) (newline) (write y))
    (if (and (eq? kind 'pair) (not (pair? x)))
        (display "never")
        (write kind))))

(let loop ()
  (let* ((x (read)) (y (read)))
    (unless (eof-object? y)
      (describe x y)
      (loop))))
