;; Text in a bytevector. What is not well encoded reads as U+FFFD.

(define utf8->string
  (case-lambda
    ((bytes) (check-bytes 'utf8->string bytes) (%decode-all bytes 0 'utf-8))
    ((bytes . range) (apply strict-utf8->string bytes range))))

(define-syntax define-wide-text
  (syntax-rules ()
    ((_ encode decode size big-codec little-codec)
     (begin
       (define-optional (encode text) ((order 'big))
         (check-argument 'encode string? "a string" text)
         (%encode-all text (if (little? 'encode order) 'little-codec 'big-codec)))

       (define-optional (decode bytes order) ((mandatory? #f))
         (define (marked? little?)
           (and (not mandatory?)
                (>= (bytevector-length bytes) size)
                (= (unsigned-at bytes 0 size little?) #xfeff)))
         (check-bytes 'decode bytes)
         (cond ((marked? #t) (%decode-all bytes size 'little-codec))
               ((marked? #f) (%decode-all bytes size 'big-codec))
               ((little? 'decode order) (%decode-all bytes 0 'little-codec))
               (else (%decode-all bytes 0 'big-codec))))))))

(define-wide-text string->utf16 utf16->string 2 utf-16be utf-16le)
(define-wide-text string->utf32 utf32->string 4 utf-32be utf-32le)
