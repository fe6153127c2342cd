;; The matcher's second half: turns a tree from (schemec match parse) into plain nested tests.
;;
;; In (generate tree value success failure), `value` expands to a variable and `failure` is a call
;; with no operands, so both can be repeated freely. `success` appears exactly once. Both stay in
;; tail position, which lets the compiler turn every thunk here into a jump.
(define-library (schemec match generate)
  (import (scheme base)
          (only (schemec primitives) %instance? %record-ref)
          (only (schemec match parse) if-new-variable)
          (schemec match places))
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
        ((_ ("record" type indexes . fields) value success failure)
         (if (%instance? value type)
             (generate-fields fields indexes (%record-ref type) value success failure)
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
         (with-collectors variables () (generate-each item value success failure)))
        ((_ ("split" bounds front back) value success failure)
         (let ((count (- (count-pairs value) (pairs-needed back))))
           (if (within? bounds count)
               (generate-run front count (copy-front value count) (rest value (car rest) (cdr rest))
                             (generate-part back (list-tail value count) success failure)
                             failure)
               failure)))
        ((_ ("search" ("each" variables step) target) value success failure)
         (with-collectors variables () (generate-search step target value success failure)))
        ((_ ("getter" variable) value success failure)
         (let ((variable (lambda () (fetch value)))) success))
        ((_ ("setter" variable) value success failure)
         (let ((variable (lambda (new) (store! value new)))) success))))

    ;; `access` has no effect, so a wildcard can leave it out.
    (define-syntax generate-part
      (syntax-rules ()
        ((_ ("any") access success failure) success)
        ((_ tree access success failure)
         (let ((part access)) (generate tree (found-at part access) success failure)))))

    ;; Gathers the items that come before any ellipsis.
    (define-syntax generate-vector
      (syntax-rules (list? pair?)
        ((_ ("pair" head tail) (item ...) . state) (generate-vector tail (item ... head) . state))
        ((_ ("null") (item ...) items value success failure)
         (if (= (vector-length value) (pairs-needed items))
             (generate-fields (item ...) #f (vector-ref) value success failure)
             failure))
        ((_ ("split" bounds front back) (item ...) items value success failure)
         (let* ((start (+ (one item) ...))
                (end (- (vector-length value) (pairs-needed back)))
                (count (- end start)))
           (if (within? bounds count)
               (generate-fields (item ...) #f (vector-ref) value
                                (generate-run front count (vector->list value start end)
                                              (index start (vector-ref value index) (+ index 1))
                                              (generate-vector-back back value end success failure)
                                              failure)
                                failure)
               failure)))
        ((_ ("each" . parts) . state)
         (generate-vector ("split" (0 #f) ("each" . parts) ("null")) . state))
        ((_ ("test" list? tree) . state)
         (generate-vector ("split" (0 #f) ("test" list? tree) ("null")) . state))
        ((_ ("test" pair? tree) . state) (generate-vector ("split" (1 #f) tree ("null")) . state))
        ((_ other seen items value success failure)
         (generate-part items (vector->list value) success failure))))

    (define-syntax generate-vector-back
      (syntax-rules ()
        ((_ ("null") value index success failure) success)
        ((_ ("pair" head tail) value index success failure)
         (let ((next (+ index 1)))
           (generate-part head (vector-ref value index)
                          (generate-vector-back tail value next success failure)
                          failure)))
        ((_ other value index success failure)
         (generate-part other (vector->list value index) success failure))))

    ;; `ref` is an accessor, with the operands that it takes after the value and the index.
    (define-syntax generate-fields
      (syntax-rules ()
        ((_ trees #f . state)
         (generate-fields trees (0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15) . state))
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

    ;; Gives each variable a list to collect its values in.
    (define-syntax with-collectors
      (syntax-rules ()
        ((_ (variable . variables) (collector ...) k)
         (with-collectors variables (collector ... (variable collected)) k))
        ((_ () collectors (k . state)) (k collectors . state))))

    (define-syntax generate-each
      (syntax-rules ()
        ((_ ((variable collected) ...) item value success failure)
         (let loop ((rest value) (collected '()) ...)
           (cond ((pair? rest)
                  (generate-part item (car rest)
                                 (loop (cdr rest) (cons variable collected) ...)
                                 failure))
                 ((null? rest) (let ((variable (reverse collected)) ...) success))
                 (else failure))))))

    ;; Matches `count` items where they are, by a cursor (name first access next), or else a copy.
    (define-syntax generate-run
      (syntax-rules ()
        ((_ ("each" variables item) count copy . state)
         (with-collectors variables () (generate-counted item count . state)))
        ((_ tree count copy cursor success failure) (generate-part tree copy success failure))))

    (define-syntax generate-counted
      (syntax-rules ()
        ((_ ((variable collected) ...) item count (cursor first access next) success failure)
         (let loop ((cursor first) (left count) (collected '()) ...)
           (if (zero? left)
               (let ((variable (reverse collected)) ...) success)
               (generate-part item access
                              (loop next (- left 1) (cons variable collected) ...)
                              failure))))))

    (define-syntax within?
      (syntax-rules ()
        ((_ (least #f) count) (<= least count))
        ((_ (least most) count) (and (<= 0 count) (<= least count most)))))

    ;; Depth first. `holder` is the pair whose car is the node, and `next` goes on to the one after.
    (define-syntax generate-search
      (syntax-rules ()
        ((_ ((variable collected) ...) step target value success failure)
         (let search ((node value) (holder #f) (next (lambda () failure)) (collected '()) ...)
           (define (descend)
             (if (pair? node)
                 (generate-part step (car node)
                                (let ((collected (cons variable collected)) ...)
                                  (let children ((rest (cdr node)))
                                    (if (pair? rest)
                                        (search (car rest) rest (lambda () (children (cdr rest)))
                                                collected ...)
                                        (next))))
                                (next))
                 (next)))
           (generate target (found-at node (car-or holder value))
                     (let ((variable (reverse collected)) ...) success)
                     (descend))))))

    (define-syntax one
      (syntax-rules ()
        ((_ anything) 1)))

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
