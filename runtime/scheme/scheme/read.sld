;; Reading data from text.
(define-library (scheme read)
  (import (schemec primitives))
  (export read))
