;; Ports that call the program's own procedures.

(define (checked-count who count least most)
  (unless (and (exact-integer? count) (<= least count most))
    (%wrong-type who "a count within the range that was offered" count))
  count)

(define (custom-port who textual? name read! write! get-position set-position! close)
  (check-argument who string? "a string" name)
  (for-each (lambda (procedure) (when procedure (check-procedures who procedure)))
            (list get-position set-position! close))
  ;; No sum can be done on a textual port's position, so it is noted before each single character.
  (let* ((singly? (and textual? get-position))
         (size (if singly? 1 1024))
         (buffer (if textual? (make-string size) (make-bytevector size)))
         (noted #f))
    (define (fill port unread)
      (when singly? (set! noted (get-position)))
      (let ((count (checked-count who (read! buffer 0 size) 0 size)))
        (cond ((= count 0) (eof-object))
              (textual? (string-copy buffer 0 count))
              (else (bytevector-copy buffer 0 count)))))
    (define (drain port piece)
      (let ((end (if textual? (string-length piece) (bytevector-length piece))))
        (do ((start 0 (+ start (checked-count who (write! piece start (- end start)) 1 (- end start)))))
            ((= start end)))))
    (define (position unread)
      (cond ((= unread 0) (get-position))
            (textual? noted)
            (else (- (get-position) unread))))
    (make-managed-port
     name textual?
     (make-device (and read! fill) (and write! drain) (lambda () (if #f #f))
                  (and get-position position) set-position! (or close values) #f 'none))))

(define-syntax define-custom-ports
  (syntax-rules ()
    ((_ textual? input output both)
     (begin
       (define (input name read! get-position set-position! close)
         (check-procedures 'input read!)
         (custom-port 'input textual? name read! #f get-position set-position! close))
       (define (output name write! get-position set-position! close)
         (check-procedures 'output write!)
         (custom-port 'output textual? name #f write! get-position set-position! close))
       (define (both name read! write! get-position set-position! close)
         (check-procedures 'both read! write!)
         (custom-port 'both textual? name read! write! get-position set-position! close))))))

(define-custom-ports #f
  make-custom-binary-input-port
  make-custom-binary-output-port
  make-custom-binary-input/output-port)

(define-custom-ports #t
  make-custom-textual-input-port
  make-custom-textual-output-port
  make-custom-textual-input/output-port)
