;; From Sagiv's lectures on data flow. Constant propagation
;; finds that x is 8 at every test, so the loop never ends,
;; and nothing after it is in the JavaScript.
(import (scheme base) (scheme write))

(let ((y 5) (x 8))
  (do () ((not (> x 1)))
    (set! x (+ y 3))
    (set! x (- (* y y) 17)))
  (display "never"))
