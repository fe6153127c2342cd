;; The procedures that need the keys to be in order.

(define-syntax define-ordered
  (syntax-rules ()
    ((_ who ((name ...) . definition) ...)
     (define-operations who (((name #f) ...) . definition) ...))))

(define (end-entry who map end)
  (check-map who map)
  (unless (root map) (%wrong-type who "a mapping that is not empty" map))
  (end (root map)))

;; The key nearest to `key` of those that are (beyond? key their-key). Nearer ones lie `inward`.
(define (neighbour who map key failure beyond? inward outward)
  (check-procedures who failure)
  (let loop ((tree (root map)) (nearest #f))
    (cond ((not tree) (if nearest (entry-key nearest) (failure)))
          ((beyond? key (entry-key tree)) (loop (inward tree) tree))
          (else (loop (outward tree) nearest)))))

(define (less-in who map)
  (check-map who map)
  (ordering (map-comparator map)))

;; The entries before a key, at it and after it, as the three flags ask.
(define (range who map key before? at? after?)
  (let ((less? (less-in who map)))
    (with-root
     map
     (let cut ((tree (root map)))
       (and tree
            (by-side (less? key tree)
              (if after? (joined tree (cut (left tree)) (right tree)) (cut (left tree)))
              (let ((low (and before? (left tree))) (high (and after? (right tree))))
                (if at? (joined tree low high) (appended low high)))
              (if before? (joined tree (left tree) (cut (right tree))) (cut (right tree)))))))))

(define (catenate who comparator low key value high)
  (check-map who low)
  (check-map who high)
  (let ((less? (ordering-for who comparator)))
    (unless (and (or (not (root low)) (less? (entry-key (greatest (root low))) key))
                 (or (not (root high)) (less? key (entry-key (least (root high))))))
      (%wrong-type who "a key between those of the two mappings" key))
    (make-map comparator (joined (tree-of key value #f #f) (root low) (root high)))))

(define-ordered who
  ((mapping/ordered)
   (comparator . arguments)
   (adjoin-each who (empty-map who comparator) arguments))

  ((mapping-unfold/ordered)
   (stop? mapper successor seed comparator)
   (unfold-map who stop? mapper successor seed comparator))

  ((alist->mapping/ordered) (comparator alist) (adjoin-alist who (empty-map who comparator) alist))
  ((alist->mapping/ordered!) (map alist) (adjoin-alist who map alist))
  ((mapping-min-key) (map) (entry-key (end-entry who map least)))
  ((mapping-max-key) (map) (entry-key (end-entry who map greatest)))
  ((mapping-min-value) (map) (entry-value (end-entry who map least)))
  ((mapping-max-value) (map) (entry-value (end-entry who map greatest)))
  ((mapping-min-entry) (map) (let ((entry (end-entry who map least))) (on-entry values entry)))
  ((mapping-max-entry) (map) (let ((entry (end-entry who map greatest))) (on-entry values entry)))

  ((mapping-key-predecessor)
   (map key failure)
   (let ((less? (less-in who map)))
     (neighbour who map key failure (lambda (a b) (less? b a)) right left)))

  ((mapping-key-successor)
   (map key failure)
   (neighbour who map key failure (less-in who map) left right))

  ((mapping-range< mapping-range<!) (map key) (range who map key #t #f #f))
  ((mapping-range<= mapping-range<=!) (map key) (range who map key #t #t #f))
  ((mapping-range= mapping-range=!) (map key) (range who map key #f #t #f))
  ((mapping-range>= mapping-range>=!) (map key) (range who map key #f #t #t))
  ((mapping-range> mapping-range>!) (map key) (range who map key #f #f #t))

  ((mapping-split mapping-split!)
   (map key)
   (check-map who map)
   (values (mapping-range< map key) (mapping-range<= map key) (mapping-range= map key)
           (mapping-range>= map key) (mapping-range> map key)))

  ((mapping-catenate) (comparator low key value high) (catenate who comparator low key value high))

  ((mapping-map/monotone mapping-map/monotone!)
   (f comparator map)
   (map-entries who f comparator map))

  ((mapping-fold/reverse)
   (combine initial map)
   (check-walk who combine map)
   (let walk ((tree (root map)) (result initial))
     (if tree (walk (left tree) (on-entry combine tree (walk (right tree) result))) result))))

;; The SRFI's heading for this has no comparator, but its text says "the same as mapping-catenate".
(define mapping-catenate!
  (case-lambda
    ((low key value high)
     (check-map 'mapping-catenate! low)
     (mapping-catenate! (map-comparator low) low key value high))
    ((comparator low key value high) (catenate 'mapping-catenate! comparator low key value high))))

(define (make-mapping-comparator by-value)
  (define (alist-of map) (collect 'make-mapping-comparator map (lambda (e) (on-entry cons e))))
  (check-comparator 'make-mapping-comparator by-value)
  (comparator-of mapping?
                 (lambda (a b) (mapping=? by-value a b))
                 (and (ordering by-value)
                      (lambda (a b)
                        (let* ((first (alist-of a))
                               (by-entry (make-pair-comparator (map-comparator a) by-value)))
                          ((ordering (make-list-comparator by-entry list? null? car cdr))
                           first (alist-of b)))))
                 #f))

(define mapping-comparator (make-mapping-comparator default-comparator))
