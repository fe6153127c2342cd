;; The procedures that are mostly of use on inexact numbers.
(define-library (scheme inexact)
  (import (schemec primitives))
  (export acos asin atan cos exp finite? infinite? log nan? sin sqrt tan))
