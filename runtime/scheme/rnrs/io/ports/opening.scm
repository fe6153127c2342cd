;; Ports on files, in memory, and on the standard streams.

(define-enumeration file-option (no-create no-fail no-truncate) file-options)

(define-syntax buffer-mode
  (syntax-rules ()
    ((_ mode) (%symbol-among (none line block) mode))))

(define (buffer-mode? value) (and (memq value '(none line block)) #t))

(define (check-file-arguments who name mode transcoder)
  (check-argument who string? "a string" name)
  (check-argument who buffer-mode? "a buffer mode" mode)
  (check-maybe-transcoder who transcoder))

(define (open-for-writing who name access options)
  (let ((creates? (not (enum-set-member? 'no-create options))))
    (%open-seekable-output
     who name
     (string-append access
                    (if creates? " O_CREAT" "")
                    (if (and creates? (not (enum-set-member? 'no-fail options))) " O_EXCL" "")
                    (if (enum-set-member? 'no-truncate options) "" " O_TRUNC")))))

;; A binary port made of plain ones, of which either may be #f. If both have a position they are on
;; one file, and that of `output` counts.
(define (joined name input output mode close)
  (let ((positioned? (and input output (%port-position output))))
    (define (fill port unread)
      (when positioned?
        (flush-output-port output)
        (%set-port-position! input (%port-position output)))
      (let ((piece (%read-some-bytes input)))
        (when positioned? (%set-port-position! output (%port-position input)))
        piece))
    (define (drain port bytes)
      (write-bytevector bytes output)
      (when (eq? mode 'none) (flush-output-port output)))
    (define movable? (and output (%port-position output)))
    (make-managed-port
     name #f
     (make-device (and input fill) (and output drain) (lambda () (flush-output-port output))
                  (and movable? (lambda (unread) (- (%port-position output) unread)))
                  (and movable? (lambda (position) (set-port-position! output position)))
                  close #f mode))))

(define open-file-input-port
  (case-lambda
    ((name) (open-file-input-port name #f 'block))
    ((name options) (open-file-input-port name options 'block))
    ((name options mode) (open-binary-input name mode #f))
    ((name options mode transcoder)
     (let ((binary (open-binary-input name mode transcoder)))
       (if transcoder (transcoding name binary transcoder mode) binary)))))

(define (open-binary-input name mode transcoder)
  (check-file-arguments 'open-file-input-port name mode transcoder)
  (%open-seekable-input 'open-file-input-port name))

(define-optional (open-file-output-port name)
  ((options (file-options)) (mode 'block) (transcoder #f))
  (check-file-arguments 'open-file-output-port name mode transcoder)
  (let ((output (open-for-writing 'open-file-output-port name "O_WRONLY" options)))
    (cond (transcoder (transcoding name output transcoder mode))
          ((eq? mode 'block) output)
          (else (joined name #f output mode (lambda () (close-port output)))))))

(define-optional (open-file-input/output-port name)
  ((options (file-options)) (mode 'block) (transcoder #f))
  (check-file-arguments 'open-file-input/output-port name mode transcoder)
  (let* ((output (open-for-writing 'open-file-input/output-port name "O_RDWR" options))
         (both (joined name (%input-beside output) output mode (lambda () (close-port output)))))
    (if transcoder (transcoding name both transcoder mode) both)))

(define open-bytevector-input-port
  (case-lambda
    ((bytes)
     (check-argument 'open-bytevector-input-port bytevector? "a bytevector" bytes)
     (open-input-bytevector bytes))
    ((bytes transcoder)
     (check-maybe-transcoder 'open-bytevector-input-port transcoder)
     (let ((binary (open-bytevector-input-port bytes)))
       (if transcoder (transcoding "bytevector" binary transcoder 'block) binary)))))

(define-optional (open-bytevector-output-port) ((transcoder #f))
  (check-maybe-transcoder 'open-bytevector-output-port transcoder)
  (let ((binary (%byte-collector)))
    (values (if transcoder (transcoding "bytevector" binary transcoder 'block) binary)
            (lambda () (%take-collected! binary)))))

(define (open-string-output-port)
  (let ((port (%text-collector)))
    (values port (lambda () (%take-collected! port)))))

(define-optional (call-with-bytevector-output-port receiver) ((transcoder #f))
  (check-procedures 'call-with-bytevector-output-port receiver)
  (let-values (((port take) (open-bytevector-output-port transcoder)))
    (receiver port)
    (take)))

(define (call-with-string-output-port receiver)
  (check-procedures 'call-with-string-output-port receiver)
  (let ((port (%text-collector)))
    (receiver port)
    (%take-collected! port)))

;; These are defined before the program runs, and so before it can make others current.
(define first-input (current-input-port))
(define first-output (current-output-port))
(define first-error (current-error-port))

(define (standard-output name port)
  (joined name #f port 'block (lambda () (flush-output-port port))))

(define (standard-input-port) (joined "standard input" first-input #f 'block values))
(define (standard-output-port) (standard-output "standard output" first-output))
(define (standard-error-port) (standard-output "standard error" first-error))
