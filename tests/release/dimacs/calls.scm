(define (identity x) x)
(define (twice f x) (f (f x)))
((twice identity (lambda (y) y)) identity)
