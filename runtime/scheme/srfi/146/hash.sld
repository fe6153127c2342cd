;; SRFI 146: mappings with hashed keys. They never change, so each linear update is a pure one.
(define-library (srfi 146 hash)
  (import (scheme base) (schemec arguments) (schemec comparators)
          (only (schemec hashes) code-bound mix-codes)
          (only (schemec primitives) arithmetic-shift bitwise-and)
          (only (srfi 128) default-comparator))
  (export hashmap hashmap-unfold hashmap? hashmap-contains? hashmap-empty? hashmap-disjoint?
          hashmap-ref hashmap-ref/default hashmap-key-comparator hashmap-adjoin hashmap-adjoin!
          hashmap-set hashmap-set! hashmap-replace hashmap-replace! hashmap-delete hashmap-delete!
          hashmap-delete-all hashmap-delete-all! hashmap-intern hashmap-intern! hashmap-update
          hashmap-update! hashmap-update/default hashmap-update!/default hashmap-pop hashmap-pop!
          hashmap-search hashmap-search! hashmap-size hashmap-find hashmap-count hashmap-any?
          hashmap-every? hashmap-keys hashmap-values hashmap-entries hashmap-map hashmap-map->list
          hashmap-for-each hashmap-fold hashmap-filter hashmap-filter! hashmap-remove
          hashmap-remove! hashmap-partition hashmap-partition! hashmap-copy hashmap->alist
          alist->hashmap alist->hashmap! hashmap=? hashmap<? hashmap>? hashmap<=? hashmap>=?
          hashmap-union hashmap-intersection hashmap-difference hashmap-xor hashmap-union!
          hashmap-intersection! hashmap-difference! hashmap-xor! comparator?
          make-hashmap-comparator hashmap-comparator)
  (begin
    (define-syntax with-own-name
      (syntax-rules ()
        ((_ (ordered hashed) form . operands) (form hashed . operands)))))
  (include "trie.scm" "operations.scm")
  (begin
    ;; The sum of the entries' codes does not depend on their order.
    (define (make-hashmap-comparator by-value)
      (check-comparator 'make-hashmap-comparator by-value)
      (comparator-of hashmap?
                     (lambda (a b) (hashmap=? by-value a b))
                     #f
                     (let ((hash (or (hashing by-value) (lambda (value) 0))))
                       (lambda (map)
                         (check-map 'make-hashmap-comparator map)
                         (fold-entries map
                                       (lambda (entry sum)
                                         (modulo (+ sum (mix-codes (entry-code entry)
                                                                   (hash (entry-value entry))))
                                                 code-bound))
                                       0)))))

    (define hashmap-comparator (make-hashmap-comparator default-comparator))))
