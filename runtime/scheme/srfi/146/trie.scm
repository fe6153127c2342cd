;; A hashmap is a trie on its keys' codes, four bits at a time. A trie is #f if it is empty, a chain
;; of the entries that have one code, or a vector of sixteen tries, which are not all empty.

(define-record-type <hashmap>
  (make-map comparator hash size root)
  hashmap?
  (comparator map-comparator)
  (hash map-hash)
  (size map-size)
  (root root))

(define-record-type entry
  (make-entry code key value next)
  entry?
  (code entry-code)
  (key entry-key)
  (value entry-value)
  (next entry-next))

(define (code-of who map key)
  (let ((code ((map-hash map) key)))
    (check-argument who exact-integer? "an exact integer from the hash function" code)
    (mix-codes 0 code)))

(define (slot code shift) (bitwise-and (arithmetic-shift code (- (bitwise-and shift 31))) 15))

(define (with-slot branch index trie)
  (let ((copy (vector-copy branch)))
    (vector-set! copy index trie)
    copy))

;; A branch that holds just one chain gives way to it.
(define (pruned branch)
  (let loop ((i 0) (only #f))
    (cond ((= i 16) only)
          ((not (vector-ref branch i)) (loop (+ i 1) only))
          ((or only (vector? (vector-ref branch i))) branch)
          (else (loop (+ i 1) (vector-ref branch i))))))

(define (chain-at map code)
  (let loop ((trie (root map)) (shift 0))
    (if (vector? trie)
        (loop (vector-ref trie (slot code shift)) (+ shift 4))
        (and trie (eq? (entry-code trie) code) trie))))

;; `chain` takes the place of the entries with that code. It may be #f only if there are some.
(define (with-chain map code chain size)
  (make-map (map-comparator map) (map-hash map) size
            (let place ((trie (root map)) (shift 0))
              (cond ((vector? trie)
                     (let* ((index (slot code shift))
                            (below (place (vector-ref trie index) (+ shift 4)))
                            (branch (with-slot trie index below)))
                       (if (or chain (vector? below)) branch (pruned branch))))
                    ((or (not trie) (eq? (entry-code trie) code)) chain)
                    (else (let ((branch (make-vector 16 #f)))
                            (vector-set! branch (slot (entry-code trie) shift) trie)
                            (place branch shift)))))))

(define (find-in-chain map chain key)
  (cond ((not chain) #f)
        ((or (eq? (entry-key chain) key) ((equality (map-comparator map)) key (entry-key chain)))
         chain)
        (else (find-in-chain map (entry-next chain) key))))

(define (relinked entry next)
  (make-entry (entry-code entry) (entry-key entry) (entry-value entry) next))

(define (chain-without chain entry)
  (if (eq? chain entry)
      (entry-next chain)
      (relinked chain (chain-without (entry-next chain) entry))))

;; What operations.scm asks of a representation.

(define (check-map who map) (check-argument who hashmap? "a hashmap" map))

(define (empty-map who comparator)
  (register! hashmap-comparator)
  (make-map comparator (hashing-for who comparator) 0 #f))

(define (find-entry who map key) (find-in-chain map (chain-at map (code-of who map key)) key))

(define (with-entry who map key value)
  (let* ((code (code-of who map key))
         (chain (chain-at map code))
         (old (find-in-chain map chain key)))
    (with-chain map code
                (make-entry code key value (if old (chain-without chain old) chain))
                (if old (map-size map) (+ (map-size map) 1)))))

(define (without-coded-key map code key)
  (let* ((chain (chain-at map code))
         (old (find-in-chain map chain key)))
    (if old (with-chain map code (chain-without chain old) (- (map-size map) 1)) map)))

(define (without-key who map key) (without-coded-key map (code-of who map key) key))

(define (fold-entries map combine result)
  (let walk ((trie (root map)) (result result))
    (cond ((not trie) result)
          ((vector? trie)
           (do ((i 0 (+ i 1))
                (result result (if (vector-ref trie i) (walk (vector-ref trie i) result) result)))
               ((= i 16) result)))
          (else (walk (entry-next trie) (combine trie result))))))

(define (first-entry map wanted?)
  (let walk ((trie (root map)))
    (cond ((not trie) #f)
          ((vector? trie)
           (let loop ((i 0))
             (and (< i 16) (or (walk (vector-ref trie i)) (loop (+ i 1))))))
          ((wanted? trie) trie)
          (else (walk (entry-next trie))))))

(define (filter-entries map keep?)
  (fold-entries map
                (lambda (entry map)
                  (if (keep? entry)
                      map
                      (without-coded-key map (entry-code entry) (entry-key entry))))
                map))
