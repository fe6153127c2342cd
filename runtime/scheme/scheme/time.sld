;; The clock. A jiffy is a microsecond, counted from the start of the program.
(define-library (scheme time)
  (import (schemec primitives) (schemec core-syntax))
  (export current-jiffy current-second jiffies-per-second)
  (begin
    (define (jiffies-per-second) 1000000)))
