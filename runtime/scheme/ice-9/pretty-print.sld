;; Writes what fits on the line as `write` does, and other lists with an item on each line.
(define-library (ice-9 pretty-print)
  (import (scheme base) (only (schemec guile syntax) define*)
          (only (schemec guile output) object->string))
  (export pretty-print)
  (begin
    (define* (pretty-print object #:optional given-port
                           #:key (port (or given-port (current-output-port))) (width 79))
      (let show ((object object) (column 0))
        (let ((text (object->string object)))
          (cond ((or (<= (+ column (string-length text)) width) (not (pair? object)) (not (list? object)))
                 (write-string text port))
                (else
                 (write-char #\( port)
                 (show (car object) (+ column 1))
                 (let ((inner (+ column (if (symbol? (car object)) 2 1))))
                   (for-each (lambda (item)
                               (newline port)
                               (write-string (make-string inner #\space) port)
                               (show item inner))
                             (cdr object)))
                 (write-char #\) port)))))
      (newline port))))
