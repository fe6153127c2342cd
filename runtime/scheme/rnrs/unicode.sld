;; R6RS's Unicode library: R7RS's, with title case, general categories and normal forms.
(define-library (rnrs unicode)
  (import (scheme base) (scheme char) (schemec checks)
          (only (schemec primitives)
                %general-category %char-titlecase %string-titlecase %normalize %wrong-type))
  (export char-upcase char-downcase char-titlecase char-foldcase
          char-ci=? char-ci<? char-ci>? char-ci<=? char-ci>=?
          char-alphabetic? char-numeric? char-whitespace?
          char-upper-case? char-lower-case? char-title-case? char-general-category
          string-upcase string-downcase string-titlecase string-foldcase
          string-ci=? string-ci<? string-ci>? string-ci<=? string-ci>=?
          string-normalize-nfd string-normalize-nfkd string-normalize-nfc string-normalize-nfkc)
  (begin
    (define-syntax define-conversion
      (syntax-rules ()
        ((_ (name operand) kind? expected value)
         (define (name operand)
           (check-argument 'name kind? expected operand)
           value))))

    (define-conversion (char-general-category char) char? "a character" (%general-category char))
    (define-conversion (char-titlecase char) char? "a character" (%char-titlecase char))
    (define-conversion (char-title-case? char) char? "a character"
      (eq? (%general-category char) 'Lt))

    (define-conversion (string-titlecase text) string? "a string" (%string-titlecase text))
    (define-conversion (string-normalize-nfc text) string? "a string" (%normalize text 'NFC))
    (define-conversion (string-normalize-nfd text) string? "a string" (%normalize text 'NFD))
    (define-conversion (string-normalize-nfkc text) string? "a string" (%normalize text 'NFKC))
    (define-conversion (string-normalize-nfkd text) string? "a string" (%normalize text 'NFKD))))
