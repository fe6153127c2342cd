;; A mapping is a weight-balanced tree (Adams; the parameters 3 and 2 are Hirai and Yamamoto's).
;; The empty tree is #f.

(define-record-type <mapping>
  (make-map comparator root)
  mapping?
  (comparator map-comparator)
  (root root))

(define-record-type node
  (make-node key value left right size)
  node?
  (key entry-key)
  (value entry-value)
  (left left)
  (right right)
  (size node-size))

(define (size-of tree) (if tree (node-size tree) 0))

(define (tree-of key value left right)
  (make-node key value left right (+ (size-of left) (size-of right) 1)))

;; A tree with the entry of `top`.
(define (under top left right) (tree-of (entry-key top) (entry-value top) left right))

(define (outweighs? a b) (> (+ (size-of a) 1) (* 3 (+ (size-of b) 1))))
(define (turns-once? inner outer) (< (+ (size-of inner) 1) (* 2 (+ (size-of outer) 1))))

;; For sides that are at most a step out of balance.
(define (balanced top low high)
  (cond ((outweighs? high low)
         (let ((inner (left high)) (outer (right high)))
           (if (turns-once? inner outer)
               (under high (under top low inner) outer)
               (under inner (under top low (left inner)) (under high (right inner) outer)))))
        ((outweighs? low high)
         (let ((inner (right low)) (outer (left low)))
           (if (turns-once? inner outer)
               (under low outer (under top inner high))
               (under inner (under low outer (left inner)) (under top (right inner) high)))))
        (else (under top low high))))

;; For sides of any sizes.
(define (joined top low high)
  (cond ((outweighs? high low) (balanced high (joined top low (left high)) (right high)))
        ((outweighs? low high) (balanced low (left low) (joined top (right low) high)))
        (else (under top low high))))

(define (least tree) (if (left tree) (least (left tree)) tree))
(define (greatest tree) (if (right tree) (greatest (right tree)) tree))

(define (without-least tree)
  (if (left tree) (balanced tree (without-least (left tree)) (right tree)) (right tree)))

(define (appended low high) (if high (joined (least high) low (without-least high)) low))

;; Chooses by where `key` lies from the top of the tree, which is not empty.
(define-syntax by-side
  (syntax-rules ()
    ((_ (less? key tree) before at after)
     (cond ((less? key (entry-key tree)) before)
           ((less? (entry-key tree) key) after)
           (else at)))))

;; What operations.scm asks of a representation.

(define (check-map who map) (check-argument who mapping? "a mapping" map))

(define (empty-map who comparator)
  (ordering-for who comparator)
  (register! mapping-comparator)
  (make-map comparator #f))

(define (map-size map) (size-of (root map)))
(define (with-root map tree) (make-map (map-comparator map) tree))

;; One comparison a level, and one more with the last entry that was not after the key.
(define (find-entry who map key)
  (let ((less? (ordering (map-comparator map))))
    (let loop ((tree (root map)) (candidate #f))
      (cond ((not tree) (and candidate (not (less? (entry-key candidate) key)) candidate))
            ((less? key (entry-key tree)) (loop (left tree) candidate))
            (else (loop (right tree) tree))))))

(define (with-entry who map key value)
  (let ((less? (ordering (map-comparator map))))
    (with-root map (let insert ((tree (root map)))
                     (if tree
                         (by-side (less? key tree)
                           (balanced tree (insert (left tree)) (right tree))
                           (make-node key value (left tree) (right tree) (node-size tree))
                           (balanced tree (left tree) (insert (right tree))))
                         (make-node key value #f #f 1))))))

(define (without-key who map key)
  (let ((less? (ordering (map-comparator map))))
    (with-root map (let delete ((tree (root map)))
                     (and tree
                          (by-side (less? key tree)
                            (balanced tree (delete (left tree)) (right tree))
                            (appended (left tree) (right tree))
                            (balanced tree (left tree) (delete (right tree)))))))))

(define (fold-entries map combine result)
  (let walk ((tree (root map)) (result result))
    (if tree (walk (right tree) (combine tree (walk (left tree) result))) result)))

(define (first-entry map wanted?)
  (let walk ((tree (root map)))
    (and tree (or (walk (left tree)) (and (wanted? tree) tree) (walk (right tree))))))

(define (filter-entries map keep?)
  (with-root map (let walk ((tree (root map)))
                   (and tree
                        (let* ((low (walk (left tree)))
                               (kept? (keep? tree))
                               (high (walk (right tree))))
                          (if kept? (joined tree low high) (appended low high)))))))
