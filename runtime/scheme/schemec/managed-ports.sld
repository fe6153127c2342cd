;; Ports whose input and output pass through Scheme procedures: R6RS's custom and transcoded ports,
;; and those with both directions. In a program that reaches make-managed-port, the expander puts
;; each export that has a primitive's name in the place of that primitive.
;;
;; The primitive still does the work, on a plain port that serves as a buffer. Input is put into that
;; beforehand, and output is taken from it at once, so none is left when the program ends.
(define-library (schemec managed-ports)
  (import (scheme base) (schemec arguments) (schemec primitives)
          (prefix (schemec primitives) plain-))
  (export make-managed-port make-device port-device
          device-transcoder device-buffer-mode device-position device-move
          input-port? output-port? input-port-open? output-port-open?
          close-port close-input-port close-output-port flush-output-port
          read read-char peek-char char-ready? read-line read-string %read-to-line-end
          read-u8 peek-u8 u8-ready? read-bytevector read-bytevector! %read-some-bytes
          display write write-shared write-simple newline write-char write-string
          r6rs:display r6rs:write write-u8 write-bytevector managed-position move-managed!)
  (begin
    ;; What is behind a port. A piece is a string or a bytevector. `fill` and `position` are told how
    ;; much of the earlier pieces is unread. All but `flush` and `close` may be #f.
    (define-record-type device
      (make-device fill drain flush position move close transcoder buffer-mode)
      device?
      (fill device-fill)                ; port unread → a piece that is not empty, or the end of file
      (drain device-drain)              ; port piece →, or else a plain port that takes the output
      (flush device-flush)
      (position device-position)        ; unread → position
      (move device-move)                ; position →
      (close device-close)
      (transcoder device-transcoder)
      (buffer-mode device-buffer-mode))

    ;; `input` and `output` are the buffers, or #f for a direction that the port lacks.
    (define-record-type manager
      (make-manager name device input output open?)
      manager?
      (name manager-name)
      (device manager-device)
      (input manager-input set-manager-input!)
      (output manager-output)
      (open? manager-open? set-manager-open!))

    (define (input-buffer name textual?)
      (if textual? (%text-buffer name) (open-input-bytevector (bytevector))))

    (define (make-managed-port name textual? device)
      (let ((input (and (device-fill device) (input-buffer name textual?)))
            (output (cond ((not (procedure? (device-drain device))) (device-drain device))
                          (textual? (%text-collector))
                          (else (%byte-collector)))))
        (%managed-port textual? (and input #t) (make-manager name device input output #t))))

    (define (port-device port)
      (let ((manager (%manager-of port)))
        (and manager (manager-device manager))))

    (define-syntax define-direction
      (syntax-rules ()
        ((_ buffer-of (is? plain-is?) (open? plain-open?) (close plain-close))
         (begin
           (define (is? port)
             (if (%manager-of port) (and (buffer-of (%manager-of port)) #t) (plain-is? port)))
           (define (open? port)
             (if (%manager-of port)
                 (and (is? port) (manager-open? (%manager-of port)))
                 (plain-open? port)))
           (define (close port)
             (if (and (%manager-of port) (is? port)) (close-port port) (plain-close port)))))))

    (define-direction manager-input
      (input-port? plain-input-port?)
      (input-port-open? plain-input-port-open?)
      (close-input-port plain-close-input-port))

    (define-direction manager-output
      (output-port? plain-output-port?)
      (output-port-open? plain-output-port-open?)
      (close-output-port plain-close-output-port))

    (define (close-port port)
      (plain-close-port port)
      (let ((manager (%manager-of port)))
        (when (and manager (manager-open? manager))
          (set-manager-open! manager #f)
          ((device-close (manager-device manager)))
          (if #f #f))))

    ;; #f unless the port is managed and will do. The primitive then has it, or refuses it.
    (define-syntax buffer-for
      (syntax-rules ()
        ((_ buffer-of kind? port)
         (let ((manager (%manager-of port)))
           (and manager (manager-open? manager) (kind? port) (buffer-of manager))))))

    ;; Positions

    (define (managed-position port)
      (let* ((manager (%manager-of port)) (input (manager-input manager)))
        ((device-position (manager-device manager)) (if input (%unread-count input) 0))))

    (define (move-managed! port position)
      (let ((manager (%manager-of port)))
        ((device-move (manager-device manager)) position)
        (when (manager-input manager)
          (set-manager-input! manager (input-buffer (manager-name manager) (textual-port? port))))))

    ;; Input

    (define (fill! port buffer)
      (let ((piece ((device-fill (port-device port)) port (%unread-count buffer))))
        (and (not (eof-object? piece))
             (begin (%feed-buffer! buffer piece) #t))))

    (define (has-input? port buffer)
      (or (not (%buffer-empty? buffer))
          (and (fill! port buffer) (has-input? port buffer))))

    (define-syntax define-reader
      (syntax-rules ()
        ((_ (name parameter ... port) plain kind? (buffer) body ...)
         (define-optional (name parameter ...) ((port (%current-input-port)))
           (let ((buffer (buffer-for manager-input kind? port)))
             (if buffer (let () body ...) (plain parameter ... port)))))
        ((_ name plain kind?)
         (define-reader (name port) plain kind? (buffer) (has-input? port buffer) (plain buffer)))))

    (define-reader read-char plain-read-char textual-port?)
    (define-reader peek-char plain-peek-char textual-port?)
    (define-reader read-u8 plain-read-u8 binary-port?)
    (define-reader peek-u8 plain-peek-u8 binary-port?)
    (define-reader %read-some-bytes plain-%read-some-bytes binary-port?)

    ;; A device cannot be asked whether it would wait.
    (define-reader (char-ready? port) plain-char-ready? textual-port? (buffer) #t)
    (define-reader (u8-ready? port) plain-u8-ready? binary-port? (buffer) #t)

    (define (read-pieces port buffer count)
      (define (take count)
        (if (textual-port? port) (plain-read-string count buffer) (plain-read-bytevector count buffer)))
      (define (size piece) (if (string? piece) (string-length piece) (bytevector-length piece)))
      (let loop ((left count) (pieces '()))
        (cond ((and (exact-integer? left) (> left 0) (has-input? port buffer))
               (let ((piece (take left)))
                 (loop (- left (size piece)) (cons piece pieces))))
              ((null? pieces) (take count))
              (else (apply (if (textual-port? port) string-append bytevector-append) (reverse pieces))))))

    (define-reader (read-string count port) plain-read-string textual-port? (buffer)
      (read-pieces port buffer count))

    (define-reader (read-bytevector count port) plain-read-bytevector binary-port? (buffer)
      (read-pieces port buffer count))

    (define-optional (read-bytevector! bytes)
      ((port (%current-input-port)) (start 0) (end (if (bytevector? bytes) (bytevector-length bytes) 0)))
      (if (and (bytevector? bytes) (buffer-for manager-input binary-port? port))
          (begin
            (check-range 'read-bytevector! (bytevector-length bytes) start end)
            (let ((piece (read-bytevector (- end start) port)))
              (cond ((eof-object? piece) piece)
                    (else (bytevector-copy! bytes start piece) (bytevector-length piece)))))
          (plain-read-bytevector! bytes port start end)))

    (define (%read-to-line-end port stops-at-return?)
      (let ((buffer (buffer-for manager-input textual-port? port)))
        (let loop ((line (plain-%read-to-line-end (or buffer port) stops-at-return?)))
          (if (and buffer (%buffer-empty? buffer) (has-input? port buffer))
              (loop (string-append line (plain-%read-to-line-end buffer stops-at-return?)))
              line))))

    (define-reader (read-line port) plain-read-line textual-port? (buffer)
      (if (has-input? port buffer)
          (let ((line (%read-to-line-end port #t)))
            (plain-read-line buffer)
            line)
          (eof-object)))

    ;; Each trial reads the datum from its start, so those of a long one are spaced out.
    (define-reader (read port) plain-read textual-port? (buffer)
      (let loop ((trials 0) (wait 0))
        (cond ((and (= wait 0) (%holds-datum? buffer)))
              ((not (fill! port buffer)))
              ((> wait 0) (loop trials (- wait 1)))
              (else (loop (+ trials 1) (if (< trials 2000) 0 (- trials 2000))))))
      (plain-read buffer))

    ;; Output

    ;; It goes where the program has read to, which is before where the device has.
    (define (drain! port buffer)
      (let ((device (port-device port))
            (piece (%take-collected! buffer))
            (input (manager-input (%manager-of port))))
        (when (and input (device-position device) (device-move device) (not (%buffer-empty? input)))
          (move-managed! port (managed-position port)))
        ((device-drain device) port piece)
        (if #f #f)))

    (define-syntax writing
      (syntax-rules ()
        ((_ kind? (target port) action)
         (let* ((buffer (buffer-for manager-output kind? port))
                (target (or buffer port)))
           action
           (when (and buffer (procedure? (device-drain (port-device port)))) (drain! port buffer))))))

    (define-syntax define-writer
      (syntax-rules ()
        ((_ (name parameter ...) plain kind?)
         (define-optional (name parameter ...) ((port (%current-output-port)))
           (writing kind? (target port) (plain parameter ... target))))
        ((_ (name items) plain kind? is? size)
         (define-optional (name items)
           ((port (%current-output-port)) (start 0) (end (if (is? items) (size items) 0)))
           (writing kind? (target port) (plain items target start end))))))

    (define-writer (display object) plain-display textual-port?)
    (define-writer (write object) plain-write textual-port?)
    (define-writer (r6rs:display object) plain-r6rs:display textual-port?)
    (define-writer (r6rs:write object) plain-r6rs:write textual-port?)
    (define-writer (write-shared object) plain-write-shared textual-port?)
    (define-writer (write-simple object) plain-write-simple textual-port?)
    (define-writer (newline) plain-newline textual-port?)
    (define-writer (write-char char) plain-write-char textual-port?)
    (define-writer (write-u8 byte) plain-write-u8 binary-port?)
    (define-writer (write-string text) plain-write-string textual-port? string? string-length)
    (define-writer (write-bytevector bytes) plain-write-bytevector binary-port?
      bytevector? bytevector-length)

    (define-optional (flush-output-port) ((port (%current-output-port)))
      (if (buffer-for manager-output port? port)
          ((device-flush (port-device port)))
          (plain-flush-output-port port)))))
