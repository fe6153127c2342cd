;; MIT Scheme's common procedures on strings and characters.
(define-library (schemec textbook strings)
  (import (scheme base) (scheme char) (schemec arguments) (schemec strings) (srfi 48))
  (export string-null? string-head string-tail (rename string-pad string-pad-left) string-pad-right
          (rename string-trim-both string-trim) (rename string-trim string-trim-left)
          string-trim-right string-prefix? string-suffix? string-reverse
          (rename string-reverse reverse-string)
          string-search-forward string-search-backward string-search-all substring?
          string-index (rename string-index string-find-next-char) string-index-right
          (rename string-index-right string-find-previous-char) burst-string format
          char->digit digit->char char-ascii? char-alphanumeric? (rename string char->string))
  (begin
    (define (string-head string end) (substring string 0 end))
    (define (string-tail string start) (string-copy string start))

    (define-optional (string-search-forward pattern string) ((start 0))
      (string-contains string pattern start))

    (define (string-search-all pattern string)
      (let loop ((start 0))
        (let ((found (and (<= start (string-length string))
                          (string-contains string pattern start))))
          (if found (cons found (loop (+ found 1))) '()))))

    ;; The result is where the match ends.
    (define (string-search-backward pattern string end)
      (let ((found (string-contains (string-reverse string 0 end) (string-reverse pattern))))
        (and found (- end found))))

    (define (substring? pattern string) (and (string-contains string pattern) #t))

    (define-ranged (string-index string test) (string start end)
      (let ((index (scan 'string-index string test #t start end)))
        (and (< index end) index)))

    (define-ranged (string-index-right string test) (string start end)
      (let ((index (scan-right 'string-index-right string test #t start end)))
        (and (> index start) (- index 1))))

    (define (burst-string string delimiter allow-runs?)
      (let loop ((start 0))
        (let* ((end (string-index string delimiter start))
               (piece (substring string start (or end (string-length string))))
               (later (if end (loop (+ end 1)) '())))
          (if (and allow-runs? (string-null? piece)) later (cons piece later)))))

    (define digits "0123456789abcdefghijklmnopqrstuvwxyz")

    (define-optional (char->digit char) ((radix 10))
      (string-index digits (char-downcase char) 0 radix))

    (define-optional (digit->char digit) ((radix 10))
      (and (< -1 digit radix) (string-ref digits digit)))

    (define (char-ascii? char) (< (char->integer char) 128))
    (define (char-alphanumeric? char) (or (char-alphabetic? char) (char-numeric? char)))))
