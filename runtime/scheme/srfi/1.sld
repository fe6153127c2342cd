;; SRFI 1: the list library. What it shares with R7RS is re-exported, so both can be imported.
;;
;; A procedure over any number of lists has a clause of its own for one list, with an inner loop
;; that the optimizer can inline and specialize. Recursion is as deep as the list is long.
(define-library (srfi 1)
  (import (scheme base) (scheme case-lambda) (scheme cxr) (schemec checks)
          (only (schemec primitives) %wrong-type))
  (export
   cons list xcons cons* make-list list-tabulate list-copy circular-list iota
   pair? null? proper-list? circular-list? dotted-list? not-pair? null-list? list=
   car cdr caar cadr cdar cddr caaar caadr cadar caddr cdaar cdadr cddar cdddr
   caaaar caaadr caadar caaddr cadaar cadadr caddar cadddr
   cdaaar cdaadr cdadar cdaddr cddaar cddadr cdddar cddddr
   list-ref first second third fourth fifth sixth seventh eighth ninth tenth car+cdr
   take drop take-right drop-right take! drop-right! split-at split-at! last last-pair
   length length+ append concatenate reverse append! concatenate! reverse!
   append-reverse append-reverse! zip unzip1 unzip2 unzip3 unzip4 unzip5 count
   map for-each fold unfold pair-fold reduce fold-right unfold-right pair-fold-right reduce-right
   append-map append-map! map! pair-for-each filter-map map-in-order
   filter partition remove filter! partition! remove!
   member memq memv find find-tail any every list-index
   take-while drop-while take-while! span break span! break!
   delete delete-duplicates delete! delete-duplicates!
   assoc assq assv alist-cons alist-copy alist-delete alist-delete!
   lset<= lset= lset-adjoin lset-union lset-union! lset-intersection lset-intersection!
   lset-difference lset-difference! lset-xor lset-xor!
   lset-diff+intersection lset-diff+intersection!
   set-car! set-cdr!)
  (begin
    ;; One step along a list, which must end in the empty list.
    (define-syntax if-pair
      (syntax-rules ()
        ((_ (who items) more done)
         (cond ((pair? items) more)
               ((null? items) done)
               (else (%wrong-type who "a list" items))))))

    ;; Whether each of several lists has an item left.
    (define (all-pairs? who lists)
      (or (null? lists)
          (let ((items (car lists)))
            (if-pair (who items) (all-pairs? who (cdr lists)) #f)))))
  (include "1/structure.scm" "1/folds.scm" "1/searching.scm" "1/sets.scm"))
