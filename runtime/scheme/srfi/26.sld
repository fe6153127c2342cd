;; SRFI 26: cut and cute, which make a procedure from a call with slots. cute evaluates the other
;; parts once, when the procedure is made.
(define-library (srfi 26)
  (import (scheme base))
  (export cut cute)
  (begin
    (define-syntax cut
      (syntax-rules ()
        ((_ operator . operands) (fill-slots #f () () () (operator . operands)))))

    (define-syntax cute
      (syntax-rules ()
        ((_ operator . operands) (fill-slots #t () () () (operator . operands)))))

    ;; (fill-slots early? bindings parameters call parts-left)
    (define-syntax fill-slots
      (syntax-rules (<> <...>)
        ((_ early? bindings parameters call ()) (let bindings (lambda parameters call)))
        ((_ early? bindings (parameter ...) (part ...) (<...>))
         (let bindings (lambda (parameter ... . rest) (apply part ... rest))))
        ((_ early? bindings parameters call (<...> . more))
         (syntax-error "cut: <...> must come last"))
        ((_ early? bindings (parameter ...) (part ...) (<> . more))
         (fill-slots early? bindings (parameter ... slot) (part ... slot) more))
        ((_ #t (binding ...) parameters (part ...) (expression . more))
         (fill-slots #t (binding ... (value expression)) parameters (part ... value) more))
        ((_ #f bindings parameters (part ...) (expression . more))
         (fill-slots #f bindings parameters (part ... expression) more))))))
