;; The Takeuchi function: a tail call whose three operands are calls too. Input: x, y and z.
(import (scheme base) (scheme read) (scheme write))

(define (tak x y z)
  (if (< y x)
      (tak (tak (- x 1) y z)
           (tak (- y 1) z x)
           (tak (- z 1) x y))
      z))

(let* ((x (read))
       (y (read))
       (z (read)))
  (write (tak x y z))
  (newline))
