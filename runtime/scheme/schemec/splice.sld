;; What unquote-splicing expands to. It is a library of its own so that the
;; built-in quasiquote can reach it whatever the program imports.
(define-library (schemec splice)
  (import (schemec primitives) (schemec core-syntax))
  (export splice)
  (begin
    (define (splice items tail)
      (cond ((pair? items) (cons (car items) (splice (cdr items) tail)))
            ((null? items) tail)
            (else (%wrong-type 'unquote-splicing "a list" items))))))
