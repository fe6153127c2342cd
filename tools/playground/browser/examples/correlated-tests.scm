;; Sagiv's example of an answer that is too careful. With
;; k = 0, z may be unset where it is used. With k = 1, the two
;; tests of y are seen to agree.
(import (scheme base) (scheme read) (scheme write))

(let ((y (read)) (z 'unset))
  (when (> y 1) (set! z 1))
  (write y)
  (when (> y 1)
    (if (eq? z 'unset)
        (display "never")
        (write z))))
