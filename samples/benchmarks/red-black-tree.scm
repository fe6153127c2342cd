;; Persistent red-black trees, with insertion and deletion by pattern matching.
;; A tree is `leaf` or (colour left key right). Input: the number of rounds.
(import (scheme base) (scheme read) (scheme write) (ice-9 match))

(define (contains? tree key)
  (match tree
    ('leaf #f)
    ((_ left x right)
     (cond ((< key x) (contains? left key))
           ((> key x) (contains? right key))
           (else #t)))))

;; Builds a black node, and rotates away a red child that has a red child.
(define (balance left key right)
  (match (list left key right)
    ((('red a x b) y ('red c z d)) (red-over-black a x b y c z d))
    ((('red ('red a x b) y c) z d) (red-over-black a x b y c z d))
    ((('red a x ('red b y c)) z d) (red-over-black a x b y c z d))
    ((a x ('red ('red b y c) z d)) (red-over-black a x b y c z d))
    ((a x ('red b y ('red c z d))) (red-over-black a x b y c z d))
    ((a x b) `(black ,a ,x ,b))))

(define (red-over-black a x b y c z d)
  `(red (black ,a ,x ,b) ,y (black ,c ,z ,d)))

(define (paint colour tree)
  (match tree
    ('leaf 'leaf)
    ((_ a x b) (list colour a x b))))

(define (insert tree key)
  (define (descend tree)
    (match tree
      ('leaf `(red leaf ,key leaf))
      (('black a x b)
       (cond ((< key x) (balance (descend a) x b))
             ((> key x) (balance a x (descend b)))
             (else tree)))
      (('red a x b)
       (cond ((< key x) `(red ,(descend a) ,x ,b))
             ((> key x) `(red ,a ,x ,(descend b)))
             (else tree)))))
  (paint 'black (descend tree)))

;; These two mend a node whose left or right side has lost a black level.
(define (mend-left left key right)
  (match (list left key right)
    ((('red a x b) y c) `(red (black ,a ,x ,b) ,y ,c))
    ((a x ('black b y c)) (balance a x `(red ,b ,y ,c)))
    ((a x ('red ('black b y c) z d)) `(red (black ,a ,x ,b) ,y ,(balance c z (paint 'red d))))))

(define (mend-right left key right)
  (match (list left key right)
    ((a x ('red b y c)) `(red ,a ,x (black ,b ,y ,c)))
    ((('black a x b) y c) (balance `(red ,a ,x ,b) y c))
    ((('red a x ('black b y c)) z d) `(red ,(balance (paint 'red a) x b) ,y (black ,c ,z ,d)))))

;; Joins the two children of a deleted node.
(define (fuse left right)
  (match (cons left right)
    (('leaf . tree) tree)
    ((tree . 'leaf) tree)
    ((('red a x b) . ('red c y d))
     (match (fuse b c)
       (('red e z f) `(red (red ,a ,x ,e) ,z (red ,f ,y ,d)))
       (middle `(red ,a ,x (red ,middle ,y ,d)))))
    ((('black a x b) . ('black c y d))
     (match (fuse b c)
       (('red e z f) `(red (black ,a ,x ,e) ,z (black ,f ,y ,d)))
       (middle (mend-left a x `(black ,middle ,y ,d)))))
    ((a . ('red b x c)) `(red ,(fuse a b) ,x ,c))
    ((('red a x b) . c) `(red ,a ,x ,(fuse b c)))))

(define (remove tree key)
  (define (descend tree)
    (match tree
      ('leaf 'leaf)
      ((_ a x b)
       (cond ((< key x)
              (match a
                (('black . _) (mend-left (descend a) x b))
                (_ `(red ,(descend a) ,x ,b))))
             ((> key x)
              (match b
                (('black . _) (mend-right a x (descend b)))
                (_ `(red ,a ,x ,(descend b)))))
             (else (fuse a b))))))
  (paint 'black (descend tree)))

;; Raises an error unless the tree is a proper red-black tree.
(define (black-height tree)
  (match tree
    ('leaf 0)
    ((or ('red ('red . _) _ _) ('red _ _ ('red . _))) (error "two reds in a row" tree))
    ((colour a _ b)
     (let ((height (black-height a)))
       (unless (= height (black-height b)) (error "uneven black heights" tree))
       (if (eq? colour 'black) (+ height 1) height)))))

(define (sum-keys tree)
  (match tree
    ('leaf 0)
    ((_ a x b) (+ (sum-keys a) x (sum-keys b)))))

(define (next-random seed) (modulo (+ (* seed 75) 74) 65537))

;; Toggles each of a series of keys: adds it if it is absent, and removes it if not.
(define (toggle-keys tree seed count)
  (if (= count 0)
      tree
      (let ((key (modulo seed 4000)))
        (toggle-keys (if (contains? tree key) (remove tree key) (insert tree key))
                     (next-random seed)
                     (- count 1)))))

(define rounds (read))

(let loop ((round 0) (tree 'leaf) (heights 0))
  (if (< round rounds)
      (let ((tree (toggle-keys tree round 5000)))
        (loop (+ round 1) tree (+ heights (black-height tree))))
      (begin (write (list 'heights heights 'sum (sum-keys tree)))
             (newline))))
