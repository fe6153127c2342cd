;; Codecs, transcoders, and the textual port that one makes of a binary port.

(define-record-type codec (make-codec name) codec? (name codec-name))

(define latin-1 (make-codec 'latin-1))
(define utf-8 (make-codec 'utf-8))
(define utf-16 (make-codec 'utf-16))
(define (latin-1-codec) latin-1)
(define (utf-8-codec) utf-8)
(define (utf-16-codec) utf-16)

(define-syntax eol-style
  (syntax-rules ()
    ((_ style) (%symbol-among (lf cr crlf nel crnel ls none) style))))

(define-syntax error-handling-mode
  (syntax-rules ()
    ((_ mode) (%symbol-among (ignore raise replace) mode))))

(define line-endings
  '((none . #f) (lf . #f) (cr . "\r") (crlf . "\r\n") (nel . "\x85;") (crnel . "\r\x85;")
    (ls . "\x2028;")))

(define (native-eol-style) 'none)

(define-record-type transcoder
  (transcoder-of codec style mode)
  transcoder?
  (codec transcoder-codec)
  (style transcoder-eol-style)
  (mode transcoder-error-handling-mode))

(define-optional (make-transcoder codec) ((style (native-eol-style)) (mode 'replace))
  (check-argument 'make-transcoder codec? "a codec" codec)
  (unless (assq style line-endings) (%wrong-type 'make-transcoder "an end-of-line style" style))
  (unless (memq mode '(ignore raise replace))
    (%wrong-type 'make-transcoder "an error-handling mode" mode))
  (transcoder-of codec style mode))

(define native (make-transcoder utf-8))
(define (native-transcoder) native)

(define (check-transcoder who value) (check-argument who transcoder? "a transcoder" value))
(define (check-maybe-transcoder who value) (when value (check-transcoder who value)))

(define (replacing wanted? replacement text)
  (call-with-string-output-port
   (lambda (port)
     (string-for-each
      (lambda (char) (if (wanted? char) (write-string (replacement char) port) (write-char char port)))
      text))))

;; Gives a procedure that writes text to `binary`. UTF-16 is big-endian, and opens with a mark.
(define (encoder binary transcoder)
  (let ((codec (transcoder-codec transcoder))
        (ending (cdr (assq (transcoder-eol-style transcoder) line-endings)))
        (started? #f))
    (define (beyond-latin-1 port char)
      (case (transcoder-error-handling-mode transcoder)
        ((ignore) "")
        ((replace) "?")
        (else (raise-i/o (make-i/o-encoding-error port char) 'put-char
                         "Latin-1 has no such character:" char))))
    (define (encode port text)
      (cond ((eq? codec utf-8) (string->utf8 text))
            ((eq? codec latin-1)
             (%encode-all (replacing (lambda (char) (char>? char #\xff))
                                     (lambda (char) (beyond-latin-1 port char))
                                     text)
                          'latin-1))
            ((if (%port-position binary) (> (%port-position binary) 0) started?)
             (%encode-all text 'utf-16be))
            (else (set! started? #t) (%encode-all (string-append "\xfeff;" text) 'utf-16be))))
    (define (with-endings text)
      (if ending (replacing (lambda (char) (eqv? char #\newline)) (lambda (char) ending) text) text))
    (lambda (port text)
      (when (> (string-length text) 0) (write-bytevector (encode port (with-endings text)) binary)))))

(define (decoder binary decoding)
  (lambda (port unread)
    (let loop ((bytes (bytevector)))
      (let* ((last? (eof-object? bytes))
             (text (%decode! decoding (if last? (bytevector) bytes) last? unread)))
        (cond ((not text) (raise-i/o (make-i/o-decoding-error port) 'get-char
                                     "the input is not well encoded:" port))
              ((> (string-length text) 0) text)
              (last? bytes)
              (else (loop (%read-some-bytes binary))))))))

(define (transcoding name binary transcoder mode)
  (let ((encode (encoder binary transcoder))
        (decoding (%transcoding (codec-name (transcoder-codec transcoder))
                                (not (eq? (transcoder-eol-style transcoder) 'none))
                                (transcoder-error-handling-mode transcoder))))
    (define (drain port text)
      (encode port text)
      (when (or (eq? mode 'none) (and (eq? mode 'line) (memv #\newline (string->list text))))
        (flush-output-port binary)))
    (define direct?
      (and (eq? (transcoder-codec transcoder) utf-8)
           (memq (transcoder-eol-style transcoder) '(none lf))
           (eq? mode 'block)
           (not (port-device binary))))
    (make-managed-port
     name #t
     (make-device (and (input-port? binary) (decoder binary decoding))
                  (and (output-port? binary) (if direct? (%utf-8-writer binary) drain))
                  (lambda () (flush-output-port binary))
                  (and (port-has-port-position? binary)
                       (lambda (unread) (- (port-position binary) (%bytes-ahead decoding unread))))
                  (and (port-has-set-port-position!? binary)
                       (lambda (position)
                         (set-port-position! binary position)
                         (%restart-decoding! decoding (eqv? position 0))))
                  (lambda () (close-port binary))
                  transcoder
                  mode))))

(define (transcoded-port binary transcoder)
  (check-argument 'transcoded-port binary-port? "a binary port" binary)
  (check-transcoder 'transcoded-port transcoder)
  (transcoding "port" binary transcoder
               (if (output-port? binary) (output-port-buffer-mode binary) 'block)))

(define (bytevector->string bytes transcoder)
  (check-transcoder 'bytevector->string transcoder)
  (let ((text (get-string-all (open-bytevector-input-port bytes transcoder))))
    (if (eof-object? text) (string) text)))

(define (string->bytevector text transcoder)
  (check-argument 'string->bytevector string? "a string" text)
  (check-transcoder 'string->bytevector transcoder)
  (let ((binary (%byte-collector)))
    ((encoder binary transcoder) binary text)
    (%take-collected! binary)))
