;; Guile's regular expressions, which are POSIX's, on the matcher of SRFI 115.
(define-library (ice-9 regex)
  (import (scheme base) (schemec arguments) (srfi 115) (only (srfi 13) string-index)
          (only (schemec guile data) string-split) (only (schemec guile errors) scm-error))
  (export make-regexp regexp? regexp-exec regexp/icase regexp/newline regexp/extended string-match
          (rename match? regexp-match?) match:substring match:start match:end match:prefix
          match:suffix match:count match:string regexp-quote
          regexp-substitute regexp-substitute/global fold-matches list-matches)
  (include "regex/posix.scm")
  (begin
    (define regexp/extended 1)
    (define regexp/icase 2)
    (define regexp/newline 4)

    (define (make-regexp pattern . flags)
      (check-argument 'make-regexp string? "a string" pattern)
      (let ((sre (if (memv regexp/newline flags)
                     (posix->sre pattern 'bol 'eol)
                     (posix->sre pattern 'bos 'eos))))
        (regexp (if (memv regexp/icase flags) `(w/nocase ,sre) sre))))

    ;; A script often gives the same text again, in a loop.
    (define latest (cons #f #f))

    (define (compiled pattern)
      (cond ((regexp? pattern) pattern)
            ((equal? pattern (car latest)) (cdr latest))
            (else (set! latest (cons (string-copy pattern) (make-regexp pattern))) (cdr latest))))

    (define-record-type match (make-match text found) match? (text match:string) (found found-in))

    (define-optional (regexp-exec pattern text) ((start 0))
      (let ((found (regexp-search pattern text start)))
        (and found (make-match text found))))

    (define-optional (string-match pattern text) ((start 0))
      (regexp-exec (compiled pattern) text start))

    (define-optional (match:substring match) ((n 0)) (regexp-match-submatch (found-in match) n))
    (define-optional (match:start match) ((n 0)) (regexp-match-submatch-start (found-in match) n))
    (define-optional (match:end match) ((n 0)) (regexp-match-submatch-end (found-in match) n))
    (define (match:prefix match) (string-copy (match:string match) 0 (match:start match)))
    (define (match:suffix match) (string-copy (match:string match) (match:end match)))
    (define (match:count match) (+ (regexp-match-count (found-in match)) 1))

    (define (regexp-quote text)
      (apply string-append
             (map (lambda (char)
                    (cond ((string-index "[*.\\^$" char) (string #\\ char))
                          ((string-index "()+?{}|" char) (string #\[ char #\]))
                          (else (string char))))
                  (string->list text))))

    (define (fold-matches pattern text initial combine)
      (regexp-fold (compiled pattern)
                   (lambda (from found text result) (combine (make-match text found) result))
                   initial
                   text))

    (define (list-matches pattern text) (reverse (fold-matches pattern text '() cons)))

    (define (writing-to destination write)
      (if destination
          (write destination)
          (let ((port (open-output-string))) (write port) (get-output-string port))))

    (define (substitute port match items from write-rest)
      (for-each (lambda (item)
                  (cond ((string? item) (write-string item port))
                        ((integer? item) (write-string (match:substring match item) port))
                        ((procedure? item) (write-string (item match) port))
                        ((eq? item 'pre) (write-string (match:string match) port from (match:start match)))
                        ((eq? item 'post) (write-rest))
                        (else (%wrong-type 'regexp-substitute "a string, an index, pre or post" item))))
                items))

    (define (regexp-substitute destination match . items)
      (writing-to destination
                  (lambda (port)
                    (substitute port match items 0 (lambda () (write-string (match:suffix match) port))))))

    (define (regexp-substitute/global destination pattern text . items)
      (writing-to destination
                  (lambda (port)
                    (let loop ((matches (list-matches pattern text)) (from 0))
                      (if (null? matches)
                          (write-string text port from)
                          (substitute port (car matches) items from
                                      (lambda () (loop (cdr matches) (match:end (car matches))))))))))))
