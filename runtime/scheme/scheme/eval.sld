;; Evaluation of data as code.
(define-library (scheme eval)
  (import (schemec eval))
  (export environment eval))
