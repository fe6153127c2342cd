;; SRFI 48: format. runtime/format.ts puts all the text together before any of it is written, so a
;; bad directive leaves nothing half printed.
(define-library (srfi 48)
  (import (scheme base) (only (schemec primitives) %format %wrong-type))
  (export format)
  (begin
    (define (format first . others)
      (cond ((string? first) (%format first others))
            ((not (or (boolean? first) (and (output-port? first) (textual-port? first))))
             (%wrong-type 'format "a format string, a textual output port, #t or #f" first))
            ((null? others) (error "format: expected a format string after" first))
            (else
             (let ((text (%format (car others) (cdr others))))
               (case first
                 ((#f) text)
                 ((#t) (write-string text))
                 (else (write-string text first)))))))))
