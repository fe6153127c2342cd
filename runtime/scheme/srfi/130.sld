;; SRFI 130: strings with cursors. Any character of a string is reached in constant time, so a
;; cursor is an index. What it shares with SRFI 13 is in (schemec strings).
(define-library (srfi 130)
  (import (scheme base) (schemec arguments) (schemec strings)
          (only (schemec primitives) %string-search))
  (export string-cursor? string-cursor-start string-cursor-end string-cursor-next
          string-cursor-prev string-cursor-forward string-cursor-back
          string-cursor=? string-cursor<? string-cursor>? string-cursor<=? string-cursor>=?
          string-cursor-diff string-cursor->index string-index->cursor
          string-null? string-every string-any string-tabulate string-unfold string-unfold-right
          string->list/cursors string->vector/cursors reverse-list->string string-join
          string-ref/cursor substring/cursors string-copy/cursors
          string-take string-take-right string-drop string-drop-right string-pad string-pad-right
          string-trim string-trim-right string-trim-both
          string-prefix-length string-suffix-length string-prefix? string-suffix?
          string-index string-index-right string-skip string-skip-right
          string-contains string-contains-right
          string-reverse string-concatenate string-concatenate-reverse
          string-fold string-fold-right string-for-each-cursor
          string-replicate string-count string-replace string-split string-filter string-remove)
  (begin
    (define (string-cursor? object) (and (exact-integer? object) (>= object 0)))

    (define (string-cursor-start string)
      (check-argument 'string-cursor-start string? "a string" string)
      0)

    (define (string-cursor-end string) (length-of 'string-cursor-end string))

    (define (move who string cursor distance)
      (let ((end (length-of who string)))
        (unless (and (exact-integer? cursor) (<= 0 cursor end))
          (%wrong-type who "a cursor into the string" cursor))
        (unless (<= 0 (+ cursor distance) end)
          (%wrong-type who "a cursor that stays within the string" cursor))
        (+ cursor distance)))

    (define (string-cursor-next string cursor) (move 'string-cursor-next string cursor 1))
    (define (string-cursor-prev string cursor) (move 'string-cursor-prev string cursor -1))
    (define (string-cursor->index string cursor) (move 'string-cursor->index string cursor 0))
    (define (string-index->cursor string index) (move 'string-index->cursor string index 0))

    (define (string-cursor-forward string cursor count)
      (check-natural 'string-cursor-forward count)
      (move 'string-cursor-forward string cursor count))

    (define (string-cursor-back string cursor count)
      (check-natural 'string-cursor-back count)
      (move 'string-cursor-back string cursor (- count)))

    (define-syntax define-comparison
      (syntax-rules ()
        ((_ name compare)
         (define (name a b)
           (check-argument 'name string-cursor? "a cursor" a)
           (check-argument 'name string-cursor? "a cursor" b)
           (compare a b)))))

    (define-comparison string-cursor=? =)
    (define-comparison string-cursor<? <)
    (define-comparison string-cursor>? >)
    (define-comparison string-cursor<=? <=)
    (define-comparison string-cursor>=? >=)

    (define (string-cursor-diff string start end)
      (check-substring 'string-cursor-diff string start end)
      (- end start))

    (define (string-ref/cursor string cursor)
      (move 'string-ref/cursor string cursor 1)
      (string-ref string cursor))

    (define (substring/cursors string start end)
      (check-substring 'substring/cursors string start end)
      (substring string start end))

    (define-ranged (string-copy/cursors string) (string start end) (substring string start end))
    (define-ranged (string->list/cursors string) (string start end) (string->list string start end))

    (define-ranged (string->vector/cursors string) (string start end)
      (string->vector string start end))

    (define-syntax define-search
      (syntax-rules ()
        ((_ name scan answer)
         (define-ranged (name string test) (string start end)
           (scan 'name string test answer start end)))))

    (define-search string-index scan #t)
    (define-search string-index-right scan-right #t)
    (define-search string-skip scan #f)
    (define-search string-skip-right scan-right #f)

    (define-with-two-ranges (string-contains-right text pattern) (start end from to)
      (%string-search text (substring pattern from to) start end #t #f))

    (define-ranged (string-for-each-cursor visit string) (string start end)
      (for-each-index 'string-for-each-cursor visit start end))

    (define-ranged (string-replicate string from to) (string start end)
      (replicate 'string-replicate string from to start end))

    (define-selection string-remove #f)

    (define-ranged (string-split string delimiter) ((grammar 'infix) (limit #f) string start end)
      (define width (length-of 'string-split delimiter))
      (define (next-delimiter from)
        (if (= width 0)
            (and (< (+ from 1) end) (+ from 1))
            (%string-search string delimiter from end #f #f)))
      ;; The last field comes first.
      (define (fields)
        (let loop ((from start) (splits 0) (fields '()))
          (let ((to (and (not (eqv? splits limit)) (next-delimiter from))))
            (if to
                (loop (+ to width) (+ splits 1) (cons (substring string from to) fields))
                (cons (substring string from end) fields)))))
      (define (without-empty-first fields) (if (string-null? (car fields)) (cdr fields) fields))
      (when limit (check-natural 'string-split limit))
      (unless (memq grammar '(infix strict-infix prefix suffix))
        (%wrong-type 'string-split "infix, strict-infix, prefix or suffix" grammar))
      (cond ((< start end)
             (case grammar
               ((prefix) (without-empty-first (reverse (fields))))
               ((suffix) (reverse (without-empty-first (fields))))
               (else (reverse (fields)))))
            ((eq? grammar 'strict-infix)
             (%wrong-type 'string-split "some text for strict-infix" string))
            (else '())))))
