;; The matcher's second half: turns a tree from (schemec match parse) into plain nested tests.
;;
;; In (generate tree value success failure), `value` is a variable and `failure` is a call with no
;; operands, so both can be repeated freely. `success` appears exactly once. Both stay in tail
;; position, which lets the compiler turn every thunk here into a jump.
(define-library (schemec match generate)
  (import (scheme base)
          (only (schemec primitives) %instance? %record-ref)
          (only (schemec match parse) if-new-variable))
  (export generate)
  (begin
    (define-syntax generate
      (syntax-rules ()
        ((_ ("any") value success failure) success)
        ((_ ("null") value success failure) (if (null? value) success failure))
        ((_ ("bind" variable) value success failure) (let ((variable value)) success))
        ((_ ("equal" expression) value success failure)
         (if (equal? value expression) success failure))
        ((_ ("pair" head tail) value success failure)
         (if (pair? value)
             (generate-part head (car value)
                            (generate-part tail (cdr value) success failure)
                            failure)
             failure))
        ((_ ("vector" items) value success failure)
         (if (vector? value) (generate-vector items () items value success failure) failure))
        ((_ ("record" type . fields) value success failure)
         (if (%instance? value type)
             (generate-fields fields (%record-ref type) value success failure)
             failure))
        ((_ ("test" predicate . trees) value success failure)
         (if (predicate value) (generate ("and" . trees) value success failure) failure))
        ((_ ("apply" procedure tree) value success failure)
         (let ((result (procedure value))) (generate tree result success failure)))
        ((_ ("and") value success failure) success)
        ((_ ("and" tree . trees) value success failure)
         (generate tree value (generate ("and" . trees) value success failure) failure))
        ((_ ("not" tree) value success failure)
         (let ((succeed (lambda () success))) (generate tree value failure (succeed))))
        ((_ ("or" variables . alternatives) value success failure)
         (let ((succeed (lambda variables success)))
           (generate-alternatives alternatives variables value succeed failure)))
        ((_ ("each" variables item) value success failure)
         (generate-each variables () item value success failure))
        ((_ ("split" front back) value success failure)
         (let ((count (- (count-pairs value) (pairs-needed back))))
           (if (negative? count)
               failure
               (generate-part front (copy-front value count)
                              (generate-part back (list-tail value count) success failure)
                              failure))))))

    ;; `access` has no effect, so a wildcard can leave it out.
    (define-syntax generate-part
      (syntax-rules ()
        ((_ ("any") access success failure) success)
        ((_ tree access success failure)
         (let ((part access)) (generate tree part success failure)))))

    ;; A vector pattern of fixed length is matched in place, and any other as a list.
    (define-syntax generate-vector
      (syntax-rules ()
        ((_ ("pair" head tail) (item ...) . state) (generate-vector tail (item ... head) . state))
        ((_ ("null") (item ...) items value success failure)
         (if (= (vector-length value) (pairs-needed items))
             (generate-fields (item ...) (vector-ref) value success failure)
             failure))
        ((_ other seen items value success failure)
         (generate-part items (vector->list value) success failure))))

    ;; `ref` is an accessor, with the operands that it takes after the value and the index.
    (define-syntax generate-fields
      (syntax-rules ()
        ((_ trees ref value success failure)
         (generate-fields trees (0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15) ref value success failure))
        ((_ () indexes ref value success failure) success)
        ((_ trees (last) . state) (generate-fields trees (last (+ last 1)) . state))
        ((_ (tree . trees) (index . indexes) (get . more) value success failure)
         (generate-part tree (get value index . more)
                        (generate-fields trees indexes (get . more) value success failure)
                        failure))))

    (define-syntax generate-alternatives
      (syntax-rules ()
        ((_ () variables value succeed failure) failure)
        ((_ ((own tree)) (variable ...) value succeed failure)
         (generate tree value (succeed (if-new-variable variable own #f variable) ...) failure))
        ((_ (first . more) variables value succeed failure)
         (let ((next (lambda () (generate-alternatives more variables value succeed failure))))
           (generate-alternatives (first) variables value succeed (next))))))

    ;; Gives each variable a list to collect its values in, then loops.
    (define-syntax generate-each
      (syntax-rules ()
        ((_ (variable . variables) (collector ...) . state)
         (generate-each variables (collector ... (variable collected)) . state))
        ((_ () ((variable collected) ...) item value success failure)
         (let loop ((rest value) (collected '()) ...)
           (cond ((pair? rest)
                  (generate-part item (car rest)
                                 (loop (cdr rest) (cons variable collected) ...)
                                 failure))
                 ((null? rest) (let ((variable (reverse collected)) ...) success))
                 (else failure))))))

    (define-syntax pairs-needed
      (syntax-rules (list? pair?)
        ((_ ("pair" head tail)) (+ 1 (pairs-needed tail)))
        ((_ ("split" . parts)) (second-ellipsis))
        ((_ ("each" . parts)) (second-ellipsis))
        ((_ ("test" list? tree)) (second-ellipsis))
        ((_ ("test" pair? tree)) (pairs-needed tree))
        ((_ other) 0)))

    (define-syntax second-ellipsis
      (syntax-rules ()
        ((_) (syntax-error "match: a list or vector pattern can have only one ellipsis"))))

    (define (count-pairs items)
      (let loop ((rest items) (count 0))
        (if (pair? rest) (loop (cdr rest) (+ count 1)) count)))

    (define (copy-front items count)
      (if (zero? count)
          '()
          (cons (car items) (copy-front (cdr items) (- count 1)))))))
