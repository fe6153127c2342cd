;; The part of SRFI 41 that the rest can be made of.
(define-library (srfi 41 primitive)
  (import (schemec streams))
  (export stream-null stream-cons stream? stream-null? stream-pair? stream-car stream-cdr
          stream-lambda))
