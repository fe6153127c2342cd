;; The parts of complex numbers.
(define-library (scheme complex)
  (import (schemec primitives))
  (export angle imag-part magnitude make-polar make-rectangular real-part))
