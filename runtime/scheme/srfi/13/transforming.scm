;; Making one string from another, or changing it in place.

(define-ranged (substring/shared string) (string start end) (substring string start end))
(define (string-append/shared . strings) (%string-join 'string-append/shared strings ""))
(define string-concatenate/shared string-concatenate)
(define string-concatenate-reverse/shared string-concatenate-reverse)

(define-selection string-delete #f)

(define-ranged (string-reverse! string) (string start end)
  (string-copy! string start (string-reverse string start end)))

;; After the first string come either more strings, as in R7RS, or a range.
(define-syntax define-traversal
  (syntax-rules ()
    ((_ name traverse)
     (define name
       (case-lambda
         ((f string) (traverse f string))
         ((f string second . others)
          (if (string? second)
              (apply traverse f string second others)
              (let-string-start+end (start end) 'name string (cons second others)
                (traverse f (substring string start end))))))))))

(define-traversal string-map r7rs-map)
(define-traversal string-for-each r7rs-for-each)

(define-ranged (string-for-each-index visit string) (string start end)
  (for-each-index 'string-for-each-index visit start end))

(define (map-in-place! who f string start end)
  (string-copy! string start
                (tabulate who (lambda (i) (f (string-ref string (+ start i)))) (- end start))))

(define-ranged (string-map! f string) (string start end)
  (check-procedures 'string-map! f)
  (map-in-place! 'string-map! f string start end))

;; Case

(define-ranged (string-upcase string) (string start end) (r7rs-upcase (substring string start end)))

(define-ranged (string-downcase string) (string start end)
  (r7rs-downcase (substring string start end)))

(define-ranged (string-upcase! string) (string start end)
  (map-in-place! 'string-upcase! char-upcase string start end))

(define-ranged (string-downcase! string) (string start end)
  (map-in-place! 'string-downcase! char-downcase string start end))

(define cased-chars (%class->char-set "\\p{Cased}"))
(define chars-with-another-title (%class->char-set "\\p{Changes_When_Titlecased}"))

;; Title case is upper case, but for a few ligatures that have a form of their own.
(define (char-titlecase char)
  (cond ((char<? char #\x80) (char-upcase char))
        ((not (%char-set-has? chars-with-another-title char)) char)
        ((char-set-any (lambda (title) (and (char-ci=? title char) title)) char-set:title-case))
        (else (char-upcase char))))

(define-ranged (string-titlecase string) (string start end)
  (define (char-at i)
    (if (and (> i start) (%char-set-has? cased-chars (string-ref string (- i 1))))
        (char-downcase (string-ref string i))
        (char-titlecase (string-ref string i))))
  (tabulate 'string-titlecase (lambda (i) (char-at (+ start i))) (- end start)))

(define-ranged (string-titlecase! string) (string start end)
  (string-copy! string start (string-titlecase string start end)))

;; Repetition

(define (one-turn-from who string from)
  (check-argument who exact-integer? "an exact integer" from)
  (+ from (length-of who string)))

(define-ranged (xsubstring string from)
               ((to (one-turn-from 'xsubstring string from)) string start end)
  (replicate 'xsubstring string from to start end))

(define-ranged (string-xcopy! target at string from)
               ((to (one-turn-from 'string-xcopy! string from)) string start end)
  (let ((copy (replicate 'string-xcopy! string from to start end)))
    (check-natural 'string-xcopy! at)
    (check-substring 'string-xcopy! target at (+ at (string-length copy)))
    (string-copy! target at copy)))
