;; Evaluation of a file while the program runs.
(define-library (scheme load)
  (import (schemec eval))
  (export load))
