;; What a callback is given, small BigInts, and the errors of operands that JavaScript refuses.
(import (scheme base) (scheme write) (scheme case-lambda) (schemec js))

(define (show . items) (write items) (newline))
(define-syntax caught
  (syntax-rules ()
    ((_ body)
     (guard (e (#t (cons (error-object-message e) (error-object-irritants e)))) body))))

(show (js-call #("10" "11" "x") "map" string->number) (js-call #(10 11 12) "map" number->string))
(js-call #("1\n" "2\n") "forEach" display)
(show (js-call (js-global "Reflect") "apply" string->number #f #("ff" 16)))
(define (offset n)
  (case-lambda ((x) (+ x n)) ((x i) (+ x i n)) ((a b c d . more) 'many)))
(show (js-call #(10 20) "map" (offset 1)) (js-call #(10 20) "map" (offset 2)))
(show (js-call (js-global "Reflect") "apply" (offset 1) #f #(1 2 3 4 5)))

(define counter
  (js-object "count" 1
             "add" (js-method (lambda (this n) (js-set! this "count" (+ n (js-get this "count")))))))
(js-call counter "add" 2 'surplus)
(show (js-get counter "count")
      (js-call #(1) "map" (js-method (lambda (this x) (eq? this counter))) counter))

(define view (js-new (js-global "DataView") (js-new (js-global "ArrayBuffer") 8)))
(js-call view "setBigInt64" 0 (js-bigint -5))
(define-foreign wrap "BigInt.asUintN" integer bigint -> bigint)
(show (js-call view "getBigInt64" 0) (wrap 8 -1) (wrap 64 -1))

(show (caught (js->list 5)) (caught (js->list counter)))
(show (caught (js-new 5)) (caught (js-new "Map")))
(show (caught (js-get js-null "x")) (caught (js-call js-undefined 'f)))
(show (caught (js-bigint 1.5)) (caught (js-method 1)) (caught (wrap 8 "1")))
(show (guard (e (#t (js-get e "name"))) (js->list 5))
      (guard (e (#t (js-get e "name"))) (js-new (js-global "Array") -1)))
