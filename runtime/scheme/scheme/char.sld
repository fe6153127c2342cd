;; The procedures that need Unicode's tables.
(define-library (scheme char)
  (import (schemec primitives))
  (export char-alphabetic? char-lower-case? char-numeric? char-upper-case? char-whitespace?
          digit-value char-downcase char-foldcase char-upcase string-downcase string-foldcase
          string-upcase char-ci<=? char-ci<? char-ci=? char-ci>=? char-ci>? string-ci<=?
          string-ci<? string-ci=? string-ci>=? string-ci>?))
