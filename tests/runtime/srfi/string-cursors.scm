;; SRFI 130, strings with cursors. strings.scm checks what it shares with SRFI 13.
(import (scheme base) (scheme write) (srfi 130) (prefix (srfi 13) old-))
(include "checks.scm")

(define (each procedures . arguments) (map (lambda (f) (apply f arguments)) procedures))

(check (map string-cursor? '(0 -1 a)) (#t #f #f))
(check (each (list string-cursor-start string-cursor-end) "a😀c") (0 3))
(check (each (list string-cursor-next string-cursor-prev string-cursor->index string-index->cursor
                   string-ref/cursor string-copy/cursors string->list/cursors
                   string->vector/cursors)
             "a😀c" 1)
       (2 0 1 1 #\😀 "😀c" (#\😀 #\c) #(#\😀 #\c)))
(check (each (list string-cursor-forward string-cursor-back string-cursor-diff substring/cursors
                   string-replicate)
             "abcd" 1 1)
       (2 0 0 "" ""))
(check (each (list string-cursor=? string-cursor<? string-cursor>? string-cursor<=?
                   string-cursor>=?)
             1 2)
       (#f #t #f #t #f))
(check (each (list string-index string-index-right string-skip string-skip-right) "abcab" #\b)
       (1 5 0 4))
(check (each (list string-index string-index-right) "abcab" not 1 4) (4 1))
(check (map (lambda (text) (string-contains-right text "aab" 0 8)) '("aabaaabaab" "😀abaaabaab"))
       (4 4))
(check (string-remove (lambda (char) (char=? char #\a)) "banana") "bnn")
(check (let ((sum 0)) (string-for-each-cursor (lambda (i) (set! sum (+ sum i))) "abcd" 2) sum) 5)
(check (map (lambda (grammar) (string-split ", a, , b, " ", " grammar)) '(infix prefix suffix))
       (("" "a" "" "b" "") ("a" "" "b" "") ("" "a" "" "b")))
(check (list (string-split "" ",") (string-split "a😀c" "") (string-split "a,b,c" "," 'infix 1))
       (() ("a" "😀" "c") ("a" "b,c")))
(check (eq? string-join old-string-join) #t)

(check-fault (string-cursor-next "a" 1)
             "string-cursor-next: expected a cursor that stays within the string, got")
(check-fault (string-split "a" 1) "string-split: expected a string, got")

(finish-checks)
