;; A persistent search tree of 200,000 keys.
;; Input: the number of rounds.
(import (scheme base) (scheme read) (scheme write))

(define-record-type node (make-node key left right) node? (key key) (left left) (right right))

(define (insert tree new)
  (cond ((not tree) (make-node new #f #f))
        ((< new (key tree)) (make-node (key tree) (insert (left tree) new) (right tree)))
        ((> new (key tree)) (make-node (key tree) (left tree) (insert (right tree) new)))
        (else tree)))

(define (height tree) (if tree (+ 1 (max (height (left tree)) (height (right tree)))) 0))

(define (grow seed)
  (do ((n 0 (+ n 1))
       (new seed (modulo (* new 16807) 2147483647))
       (tree #f (insert tree (quotient new 4))))
      ((= n 200000) tree)))

(do ((i (read) (- i 1))
     (sum 0 (modulo (+ sum (height (grow i))) 1000003)))
    ((= i 0) (write sum) (newline)))
