;; SRFI 146: mappings with ordered keys. They never change, so each linear update is a pure one.
(define-library (srfi 146)
  (import (scheme base) (scheme case-lambda) (schemec arguments) (schemec comparators)
          (only (srfi 128) default-comparator make-list-comparator make-pair-comparator))
  (export mapping mapping-unfold mapping? mapping-contains? mapping-empty? mapping-disjoint?
          mapping-ref mapping-ref/default mapping-key-comparator mapping-adjoin mapping-adjoin!
          mapping-set mapping-set! mapping-replace mapping-replace! mapping-delete mapping-delete!
          mapping-delete-all mapping-delete-all! mapping-intern mapping-intern! mapping-update
          mapping-update! mapping-update/default mapping-update!/default mapping-pop mapping-pop!
          mapping-search mapping-search! mapping-size mapping-find mapping-count mapping-any?
          mapping-every? mapping-keys mapping-values mapping-entries mapping-map mapping-map->list
          mapping-for-each mapping-fold mapping-filter mapping-filter! mapping-remove
          mapping-remove! mapping-partition mapping-partition! mapping-copy mapping->alist
          alist->mapping alist->mapping! mapping=? mapping<? mapping>? mapping<=? mapping>=?
          mapping-union mapping-intersection mapping-difference mapping-xor mapping-union!
          mapping-intersection! mapping-difference! mapping-xor! comparator?
          make-mapping-comparator mapping-comparator mapping/ordered mapping-unfold/ordered
          alist->mapping/ordered alist->mapping/ordered! mapping-min-key mapping-max-key
          mapping-min-value mapping-max-value mapping-min-entry mapping-max-entry
          mapping-key-predecessor mapping-key-successor mapping-range= mapping-range<
          mapping-range> mapping-range<= mapping-range>= mapping-range=! mapping-range<!
          mapping-range>! mapping-range<=! mapping-range>=! mapping-split mapping-split!
          mapping-catenate mapping-catenate! mapping-map/monotone mapping-map/monotone!
          mapping-fold/reverse)
  (begin
    (define-syntax with-own-name
      (syntax-rules ()
        ((_ (ordered hashed) form . operands) (form ordered . operands)))))
  (include "146/tree.scm" "146/operations.scm" "146/ordered.scm"))
