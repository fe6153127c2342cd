;; R6RS's base library. Where it agrees with R7RS's, it has the very same bindings.
(define-library (rnrs base)
  (import (rename (scheme base) (number->string shortest-text))
          (scheme case-lambda) (scheme complex) (scheme cxr) (rename (scheme inexact) (log logarithm))
          (schemec checks) (only (schemec macros syntax) identifier-syntax)
          (only (schemec core-syntax) %r6rs-quasiquote splicing-let-syntax splicing-letrec-syntax)
          (only (schemec primitives) r6rs:/ r6rs:error %wrong-type assertion-violation))
  (export
   ;; Syntax
   ... => _ and assert begin case cond define define-syntax else identifier-syntax if lambda let let*
   let*-values (rename splicing-let-syntax let-syntax) let-values letrec letrec*
   (rename splicing-letrec-syntax letrec-syntax) or (rename %r6rs-quasiquote quasiquote) quote
   set! syntax-rules unquote unquote-splicing
   ;; Equivalence, booleans and symbols
   eq? equal? eqv? boolean=? boolean? not string->symbol symbol->string symbol=? symbol?
   ;; Numbers
   * + - (rename r6rs:/ /) < <= = > >= abs acos angle asin atan ceiling complex? cos denominator
   div div-and-mod div0
   div0-and-mod0 even? exact exact-integer-sqrt exact? exp expt finite? floor gcd imag-part inexact
   inexact? infinite? integer-valued? integer? lcm log magnitude make-polar make-rectangular max min
   mod mod0 nan? negative? number->string number? numerator odd? positive? rational-valued?
   rational? rationalize real-part real-valued? real? round sin sqrt string->number tan truncate
   zero?
   ;; Pairs and lists
   append car cdr cons length list list-ref list-tail list? null? pair? reverse caar cadr cdar cddr
   caaar caadr cadar caddr cdaar cdadr cddar cdddr caaaar caaadr caadar caaddr cadaar cadadr caddar
   cadddr cdaaar cdaadr cdadar cdaddr cddaar cddadr cdddar cddddr
   ;; Characters and strings
   char->integer char<=? char<? char=? char>=? char>? char? integer->char list->string make-string
   string string->list string-append string-copy string-length string-ref string<=? string<?
   string=? string>=? string>? string? substring
   ;; Vectors
   list->vector make-vector vector vector->list vector-fill! vector-length vector-ref vector-set!
   vector?
   ;; Control and errors
   apply assertion-violation call-with-current-continuation call-with-values call/cc dynamic-wind
   (rename r6rs:error error) for-each map procedure? string-for-each values vector-for-each vector-map)
  (begin
    (define-syntax assert
      (syntax-rules ()
        ((_ test) (or test (assertion-violation 'assert "assertion failed:" 'test)))))

    (define (real-valued? value) (and (number? value) (zero? (imag-part value))))
    (define (rational-valued? value) (and (real-valued? value) (rational? (real-part value))))
    (define (integer-valued? value) (and (real-valued? value) (integer? (real-part value))))

    ;; Exact integers come first, and alone, so that the rest can be left out of line.
    (define (div x y)
      (if (and (exact-integer? x) (exact-integer? y) (> y 0)) (floor-quotient x y) (real-div 'div x y)))

    (define (mod x y)
      (if (and (exact-integer? x) (exact-integer? y) (> y 0)) (modulo x y) (real-mod 'mod x y)))

    (define (check-division who x y)
      (check-argument who rational? "a finite real number" x)
      (check-argument who real? "a real number" y)
      (when (zero? y) (assertion-violation who "division by zero:" x y)))

    (define (real-div who x y)
      (check-division who x y)
      (let ((whole (cond ((and (integer? x) (integer? y)) (floor-quotient x (abs y)))
                         ((rational? y) (as-exact-as x y (floor (/ (exact x) (abs (exact y))))))
                         (else (floor (/ x (abs y)))))))
        (if (negative? y) (- 0 whole) whole)))

    (define (real-mod who x y)
      (check-division who x y)
      (cond ((and (integer? x) (integer? y)) (modulo x (abs y)))
            ((rational? y)
             (as-exact-as x y (- (exact x) (* (exact y) (real-div who (exact x) (exact y))))))
            (else (- x (* y (real-div who x y))))))

    (define (as-exact-as x y result) (if (and (exact? x) (exact? y)) result (inexact result)))

    (define (div-and-mod x y) (values (real-div 'div-and-mod x y) (real-mod 'div-and-mod x y)))

    (define (centred who x y)
      (let ((whole (real-div who x y)) (rest (real-mod who x y)))
        (if (< (* 2 rest) (abs y))
            (values whole rest)
            (values (if (negative? y) (- whole 1) (+ whole 1)) (- rest (abs y))))))

    (define (div0-and-mod0 x y) (centred 'div0-and-mod0 x y))
    (define (div0 x y) (let-values (((whole rest) (centred 'div0 x y))) whole))
    (define (mod0 x y) (let-values (((whole rest) (centred 'mod0 x y))) rest))

    (define log
      (case-lambda
        ((z) (if (eq? z 0) (assertion-violation 'log "undefined for" z) (logarithm z)))
        ((z base) (logarithm z base))))

    ;; A double is the only precision, so a smaller width is raised to that which reads back the same.
    (define number->string
      (case-lambda
        ((z) (shortest-text z))
        ((z radix) (shortest-text z radix))
        ((z radix precision)
         (check-argument 'number->string inexact? "an inexact number" z)
         (check-natural 'number->string precision)
         (if (and (eqv? radix 10) (rational? z))
             (string-append (shortest-text z) "|" (shortest-text (max precision (width-of z))))
             (shortest-text z radix)))))

    (define (width-of x)
      (let strip ((odd (abs (numerator (exact x)))))
        (if (and (even? odd) (> odd 0))
            (strip (quotient odd 2))
            (string-length (shortest-text odd 2)))))))
