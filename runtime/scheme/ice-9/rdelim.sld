;; Guile's reading of lines, and of text up to other delimiters.
(define-library (ice-9 rdelim)
  (import (except (scheme base) read-line read-string)
          (rename (only (scheme base) read-string) (read-string read-characters))
          (scheme write) (schemec arguments) (only (srfi 13) string-index)
          (only (schemec primitives) %read-to-line-end))
  (export read-line read-delimited read-string write-line)
  (begin
    ;; `text` has been read, and the delimiter or the end of the file is next.
    (define (finish who text port handling)
      (let* ((ending (if (eq? handling 'peek) (peek-char port) (read-char port)))
             (result (if (and (eof-object? ending) (string=? text "")) ending text)))
        (case handling
          ((trim peek) result)
          ((concat) (if (char? ending) (string-append text (string ending)) result))
          ((split) (cons result ending))
          (else (%wrong-type who "one of trim, peek, concat and split" handling)))))

    (define-optional (read-line) ((port (current-input-port)) (handling 'trim))
      (finish 'read-line (%read-to-line-end port #f) port handling))

    (define-optional (read-delimited delimiters) ((port (current-input-port)) (handling 'trim))
      (let ((text (open-output-string)))
        (do () ((or (eof-object? (peek-char port)) (string-index delimiters (peek-char port))))
          (write-char (read-char port) text))
        (finish 'read-delimited (get-output-string text) port handling)))

    (define-optional (read-string) ((port (current-input-port)) (count #f))
      (let ((text (read-characters (or count 9007199254740991) port)))
        (if (eof-object? text) (string) text)))

    (define-optional (write-line object) ((port (current-output-port)))
      (display object port)
      (newline port))))
