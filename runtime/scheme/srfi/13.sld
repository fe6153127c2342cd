;; SRFI 13: strings. What it shares with SRFI 130 is in (schemec strings). Four of its names are
;; R7RS's too, with other optional arguments; those here take the arguments of both.
(define-library (srfi 13)
  (import (rename (scheme base) (string-map r7rs-map) (string-for-each r7rs-for-each))
          (rename (scheme char) (string-upcase r7rs-upcase) (string-downcase r7rs-downcase))
          (scheme case-lambda) (schemec arguments) (schemec strings)
          (only (schemec hashes) string-hash)
          (only (srfi 14) char-set:graphic char-set:title-case char-set-any)
          (only (schemec primitives)
                %char-set-has? %class->char-set %string-search %string-join))
  (export string? string-null? string-every string-any make-string string string-tabulate
          string->list list->string reverse-list->string string-join
          string-length string-ref string-copy substring/shared string-copy!
          string-take string-take-right string-drop string-drop-right string-pad string-pad-right
          string-trim string-trim-right string-trim-both string-set! string-fill!
          string-compare string-compare-ci string<> string= string< string> string<= string>=
          string-ci<> string-ci= string-ci< string-ci> string-ci<= string-ci>=
          string-hash string-hash-ci
          string-prefix-length string-suffix-length string-prefix-length-ci string-suffix-length-ci
          string-prefix? string-suffix? string-prefix-ci? string-suffix-ci?
          string-index string-index-right string-skip string-skip-right string-count
          string-contains string-contains-ci
          string-titlecase string-upcase string-downcase
          string-titlecase! string-upcase! string-downcase!
          string-reverse string-reverse! string-append string-concatenate string-concatenate/shared
          string-append/shared string-concatenate-reverse string-concatenate-reverse/shared
          string-map string-map! string-fold string-fold-right string-unfold string-unfold-right
          string-for-each string-for-each-index xsubstring string-xcopy!
          string-replace string-tokenize string-filter string-delete
          string-parse-start+end string-parse-final-start+end let-string-start+end
          check-substring-spec substring-spec-ok?
          make-kmp-restart-vector kmp-step string-kmp-partial-search)
  (include "13/comparing.scm" "13/transforming.scm" "13/internals.scm"))
