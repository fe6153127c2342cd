;; What can be asked of a port, and R6RS's names for reading and writing.

(define (check-port who port) (check-argument who port? "a port" port))

(define (check-open who port)
  (check-port who port)
  (unless (or (input-port-open? port) (output-port-open? port))
    (%wrong-type who "an open port" port)))

;; The standard streams take bytes too, but R6RS has no port of both kinds.
(define (binary-port? value) (and (port? value) (not (textual-port? value))))

(define (port-transcoder port)
  (check-port 'port-transcoder port)
  (if (port-device port) (device-transcoder (port-device port)) #f))

(define (output-port-buffer-mode port)
  (check-argument 'output-port-buffer-mode output-port? "an output port" port)
  (if (port-device port) (device-buffer-mode (port-device port)) 'block))

(define (port-has-port-position? port)
  (check-port 'port-has-port-position? port)
  (and (if (port-device port) (device-position (port-device port)) (%port-position port)) #t))

(define (port-has-set-port-position!? port)
  (check-port 'port-has-set-port-position!? port)
  (and (if (port-device port) (device-move (port-device port)) (%port-position port)) #t))

(define (port-position port)
  (check-open 'port-position port)
  (check-argument 'port-position port-has-port-position? "a port with a position" port)
  (if (port-device port) (managed-position port) (%port-position port)))

(define (set-port-position! port position)
  (check-open 'set-port-position! port)
  (check-argument 'set-port-position! port-has-set-port-position!? "a port that can be moved" port)
  (unless (and (port-device port) (textual-port? port)) (check-natural 'set-port-position! position))
  (cond ((port-device port) (move-managed! port position))
        ((not (and (%fixnum? position) (%set-port-position! port position)))
         (raise-i/o (make-i/o-invalid-position-error position)
                    'set-port-position! "the port has no such position:" position))))

(define (port-eof? port) (eof-object? (if (textual-port? port) (peek-char port) (peek-u8 port))))

(define unlimited 9007199254740991)

(define (get-u8 port) (read-u8 port))
(define (lookahead-u8 port) (peek-u8 port))
(define (get-bytevector-n port count) (read-bytevector count port))
(define (get-bytevector-some port) (%read-some-bytes port))
(define (get-bytevector-all port) (read-bytevector unlimited port))

(define (end-of who start count)
  (check-natural who start)
  (check-natural who count)
  (+ start count))

(define (get-bytevector-n! port bytes start count)
  (read-bytevector! bytes port start (end-of 'get-bytevector-n! start count)))

(define (get-char port) (read-char port))
(define (lookahead-char port) (peek-char port))
(define (get-string-n port count) (read-string count port))
(define (get-string-all port) (read-string unlimited port))
(define (get-datum port) (read port))

(define (get-string-n! port text start count)
  (check-argument 'get-string-n! string? "a string" text)
  (check-range 'get-string-n! (string-length text) start (end-of 'get-string-n! start count))
  (let ((piece (read-string count port)))
    (cond ((eof-object? piece) piece)
          (else (string-copy! text start piece) (string-length piece)))))

(define (get-line port)
  (let* ((line (%read-to-line-end port #f))
         (ending (read-char port)))
    (if (and (eof-object? ending) (= (string-length line) 0)) ending line)))

(define (put-u8 port byte) (write-u8 byte port))
(define (put-char port char) (write-char char port))
(define (put-datum port datum) (r6rs:write datum port))

(define-syntax define-put
  (syntax-rules ()
    ((_ name write)
     (define name
       (case-lambda
         ((port items) (write items port))
         ((port items start) (write items port start))
         ((port items start count) (write items port start (end-of 'name start count))))))))

(define-put put-bytevector write-bytevector)
(define-put put-string write-string)
