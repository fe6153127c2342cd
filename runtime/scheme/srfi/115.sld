;; SRFI 115: regular expressions. An SRE is compiled here to instructions, which
;; runtime/regexp/matcher.ts runs.
(define-library (srfi 115)
  (import (scheme base) (schemec arguments) (srfi 14)
          (only (schemec strings) define-ranged length-of check-substring)
          (only (schemec primitives)
                %char-set-edges %class->char-set %combine-char-sets %list->char-set
                %range->char-set %with-case-variants %string-join
                %regexp-program %regexp-matcher %regexp-search))
  (export regexp regexp? valid-sre? rx regexp->sre char-set->sre
          regexp-matches regexp-matches? regexp-search regexp-fold regexp-extract regexp-split
          regexp-partition regexp-replace regexp-replace-all
          regexp-match? regexp-match-count regexp-match-submatch regexp-match-submatch-start
          regexp-match-submatch-end regexp-match->list)
  (include "115/sets.scm" "115/compile.scm" "115/matching.scm"))
