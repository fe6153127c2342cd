;; The numeric procedures that return two values. They are in Scheme so that the optimizer can pass
;; the values straight to their receiver.
(define-library (schemec numbers)
  (import (schemec primitives) (schemec core-syntax) (schemec checks))
  (export floor/ truncate/ exact-integer-sqrt)
  (begin
    (define-syntax check-division
      (syntax-rules ()
        ((_ who message dividend divisor)
         (begin
           (check-argument who integer? "an integer" dividend)
           (check-argument who integer? "an integer" divisor)
           (when (zero? divisor) (error message dividend divisor))))))

    (define (floor/ dividend divisor)
      (check-division 'floor/ "floor/: division by zero:" dividend divisor)
      (values (floor-quotient dividend divisor) (modulo dividend divisor)))

    (define (truncate/ dividend divisor)
      (check-division 'truncate/ "truncate/: division by zero:" dividend divisor)
      (values (quotient dividend divisor) (remainder dividend divisor)))

    (define (exact-integer-sqrt n)
      (check-natural 'exact-integer-sqrt n)
      (let ((both (%root-and-remainder n)))
        (values (car both) (cdr both))))))
