;; What of it Guile has since moved into its core.
(define-library (ice-9 optargs)
  (import (schemec guile syntax))
  (export define* lambda* define*-public))
