;; SRFI 42: eager comprehensions. Each becomes nested loops that pass the result so far along as a
;; variable, so none assigns or captures a continuation.
(define-library (srfi 42)
  (import (scheme base) (scheme read) (schemec arguments)
          (only (schemec primitives) %string-join))
  (export do-ec list-ec append-ec string-ec string-append-ec vector-ec vector-of-length-ec
          sum-ec product-ec min-ec max-ec any?-ec every?-ec first-ec last-ec fold-ec fold3-ec
          : :list :string :vector :integers :range :real-range :char-range :port :dispatched
          :do :let :parallel :while :until
          :-dispatch-ref :-dispatch-set! make-initial-:-dispatch dispatch-union :generator-proc)
  (include "42/comprehensions.scm" "42/generators.scm" "42/dispatch.scm"))
