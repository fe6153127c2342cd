;; The Takeuchi function in continuation-passing style. Input: x, y and z.
(import (scheme base) (scheme read) (scheme write))

(define (tak x y z return)
  (if (< y x)
      (tak (- x 1) y z
           (lambda (a)
             (tak (- y 1) z x
                  (lambda (b)
                    (tak (- z 1) x y (lambda (c) (tak a b c return)))))))
      (return z)))

(let* ((x (read))
       (y (read))
       (z (read)))
  (write (tak x y z (lambda (result) result)))
  (newline))
